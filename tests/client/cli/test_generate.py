"""generate."""

from programs import ROOT


def test_the_manual_has_every_family_and_parameter(cutctl):
    manual = (ROOT / "docs/generators.md").read_text().splitlines()
    families = cutctl.json("generate")["families"]
    assert families
    for family in families:
        [row] = [row for row in manual if row[:1] == "|" and f"`{family['name']}`" in row]
        assert row.split("|")[2].strip() == ", ".join(
            f"`{parameter['name']}`" for parameter in family["parameters"])


def test_a_seed_chooses_the_graph(cutctl):
    first, same, other = (cutctl.text("generate", "grid:rows=3,columns=4", "--seed", seed)
                          for seed in (1, 1, 2))
    assert first == same != other
    info = cutctl.json("info", "-", input=first)
    assert (info["vertex_count"], info["edge_count"], info["directed"]) == (12, 17, False)


def test_a_flow_network_keeps_its_terminals(cutctl):
    assert cutctl.json("generate", "ak:size=10", "--name", "ak", "-o", "file")["edge_count"] == 67
    assert cutctl.json("maxflow", "ak")["value"] == cutctl.json("maxflow", "file")["value"] == 23


def test_bad_settings(cutctl):
    assert "girg" in cutctl.error("generate", "gird")
    assert "rows" in cutctl.error("generate", "grid:side=3")
    assert "NAME=NUMBER" in cutctl.error("generate", "grid:rows", status=2)
    assert "limits" in cutctl.error("generate", "dense-acyclic:vertices=1e6")


def test_from_python(client):
    assert client.generate("ak", size=10).max_flow_value(0, 45) == 23
    [grid] = [family for family in client.families() if family.name == "grid"]
    assert grid.parameters["rows"] == 100 and not grid.flow_network
