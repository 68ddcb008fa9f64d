"""A data frame is read as its file is."""

import io

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cutd
import cutd.networkx

EDGES = {"name": ["L1", "L2", "L3"], "bus0": [0, 1, 2], "bus1": [1, 2, 3], "weight": [10, 20, 30]}


def exported(graph, folder):
    graph.export(folder / "out.edges")
    lines = (folder / "out.edges").read_text().splitlines()
    return sorted(lines if graph.directed else (sorted(line.split()) for line in lines))


@pytest.mark.parametrize("options", [{}, {"directed": True, "default_capacity": 0.5}])
@pytest.mark.parametrize("text", [
    "head,tail,weight\na,b,3\nb,c,2\n",
    "tail,head,weight\na,b,3\nb,c,2\n",
    "cited,citing\na,b\nb,c\n",
    "name,bus0,bus1,capacity\nL1,a,b,3\nL2,b,c,2\nL3,c,a,1\n",
    "protein1,protein2,textmining,combined_score\na,b,10,300\nb,c,20,200\n",
    "who,how,whom,when\na,likes,b,1300000000\nb,likes,c,1300000123\nc,fears,a,1300000456\n",
    "from,to,km\n1,2,0.1\n2,3,0.25\n",
    "Source,Target,Type\na,b,Directed\nb,c,Undirected\n",
    "from,to,data\na,b,{'weight': 3}\nb,c,{}\n",
])
def test_a_table_means_what_its_file_does(client, tmp_path, text, options):
    sources = io.StringIO(text), pd.read_csv(io.StringIO(text))
    from_file, from_table = (exported(client.load(s, **options), tmp_path) for s in sources)
    assert from_table == from_file


def test_a_table_without_names(client):
    assert client.load(pd.DataFrame([("a", "b", 3), ("b", "c", 2)])).max_flow_value("a", "c") == 2
    assert client.load(pd.DataFrame([(5, 6), (6, 7)])).max_flow_value(5, 7) == 1


def test_a_reversed_header_draws_a_notice(client):
    notices = client.load(pd.DataFrame({"cited": ["a"], "citing": ["b"]})).notices
    assert "from column 'citing' to 'cited'" in notices[0] and "source_column=1" in notices[1]


def test_gaps_among_the_capacities(client):
    table = pd.DataFrame({"u": [0, 1], "v": [1, 2], "weight": pd.array([9, None], "Int64")})
    with pytest.raises(cutd.InvalidArgumentError, match="row 1 .* default_capacity"):
        client.load(table)
    network = igraph.Graph([(0, 1), (1, 2)], edge_attrs={"weight": [9, np.nan]})
    assert client.load(network).max_flow_value(0, 2) == 1
    for source in table, network, [(0, 1, 9), (1, 2, None)], nx.path_graph(3):
        assert client.load(source, default_capacity=7).max_flow_value(0, 2) == 7


def test_record_arrays(client):
    assert client.load(pd.DataFrame(EDGES).to_records(index=False)).max_flow_value(1, 3) == 20


def test_polars(client):
    polars = pytest.importorskip("polars")
    for table in polars.DataFrame(EDGES), polars.LazyFrame(EDGES):
        graph = client.load(table)
        assert graph.max_flow_value(1, 3) == 20
    clusters = polars.DataFrame({"node": [0, 1, 2], "cluster": [4, 4, None]})
    assert graph.check_clusters(clusters).sizes.tolist() == [2]


def test_arrow_and_its_files(client, tmp_path):
    arrow, parquet = map(pytest.importorskip, ["pyarrow", "pyarrow.parquet"])
    table = arrow.table(EDGES)
    parquet.write_table(table, tmp_path / "edges")
    for source in table, table.to_batches()[0], tmp_path / "edges":
        assert client.load(source).max_flow_value(1, 3) == 20


def test_networkx_capacities_of_any_size_or_by_a_function():
    network = nx.DiGraph([(0, 1, {"capacity": 0.1 + 0.2}), (1, 2, {"capacity": 1e20})])
    assert cutd.networkx.maximum_flow_value(network, 0, 2) == pytest.approx(0.3)
    assert cutd.networkx.maximum_flow_value(network, 0, 2, lambda u, v, data: v + 2) == 3
