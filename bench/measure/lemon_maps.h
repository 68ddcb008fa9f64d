#pragma once

#include <lemon/smart_graph.h>

#include <type_traits>

// LEMON's map for values of class type calls members of std::allocator that C++20 has removed. Its
// map for numbers is the same flat array, and takes any type.
template <class Graph, class Item, class Value>
  requires(std::is_class_v<Value> || std::is_enum_v<Value>)
struct lemon::DefaultMapSelector<Graph, Item, Value> {
  using Map = VectorMap<Graph, Item, Value>;
};
