Creator "a test"
graph [
  # A comment.
  directed 0
  node [ id 1 label "Z&#252;rich" graphics [ x 1.5 y -2 ] ]
  node [ id 2 label "Mühle &amp; weir" ]
  node [ id 3 label "two
lines" ]
  node [ id 4 name "d" ]
  node [ id 5 ]
  edge [ source 1 target 2 length 70 ]
  edge [ source 2 target 3 value 2 ]
  edge [ source 3 target 4 value 3.0 graphics [ width 9 ] ]
  edge [ target 5 source 4 value 4 label "x" ]
  edge [ source 5 target 1 value 5 ]
]
