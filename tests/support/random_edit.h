// Seeded edits of every kind, with a plain model of what each should do.
#pragma once

#include <map>
#include <random>
#include <set>

#include "core/graph/edit.h"

namespace cutd::test {

// A graph by its names alone.
struct PlainGraph {
  explicit PlainGraph(const Graph& graph) : directed(graph.directed()) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) vertices.insert(graph.names().Name(v));
    graph.ForEachEdge([&](Edge edge) {
      edges[Key(graph.names().Name(edge.tail), graph.names().Name(edge.head))] =
          ToString(graph.ToDecimal(edge.amount));
    });
  }

  std::pair<std::string, std::string> Key(const std::string& tail, const std::string& head) const {
    return directed || tail < head ? std::pair(tail, head) : std::pair(head, tail);
  }

  bool directed;
  std::set<std::string> vertices;
  std::map<std::pair<std::string, std::string>, std::string> edges;
};

class RandomEdits {
 public:
  explicit RandomEdits(uint64_t seed) : random_(seed) {}

  // Most rows are near an edge of the graph. `model`, if any, is changed likewise.
  Edit Next(const Graph& graph, int rows, PlainGraph* model = nullptr) {
    EditBuilder edit(graph, {});
    for (int row = 0; row < rows; ++row) AddRow(graph, edit, model);
    return std::move(edit).Finish();
  }

  bool only_raise = false;

 private:
  bool OneIn(uint64_t count) { return random_() % count == 0; }

  Decimal CapacityNear(const Graph& graph, Amount old) {
    if (OneIn(40)) return {kInfinite};
    if (only_raise) return graph.ToDecimal(old == kInfinite ? old : old + 1 + random_() % 5);
    if (OneIn(60) && graph.exponent() > -3) return {1 + random_() % 9, graph.exponent() - 1};
    if (OneIn(60)) return graph.ToDecimal(Amount{1} << (28 + random_() % 40));
    if (OneIn(2) || old == kInfinite) return graph.ToDecimal(random_() % 4);
    return graph.ToDecimal(OneIn(2) ? old + 1 : old / 2);
  }

  void AddRow(const Graph& graph, EditBuilder& edit, PlainGraph* model) {
    std::string tail = std::to_string(random_() % (graph.vertex_count() + 2));
    std::string head = OneIn(20) ? "new " + std::to_string(random_() % 9)
                                 : std::to_string(random_() % (graph.vertex_count() + 2));
    Amount old = 1;
    if (graph.arc_count() > 0 && !OneIn(only_raise ? graph.arc_count() * 1000 : 4)) {
      const Arc a = random_() % graph.arc_count();
      Vertex end = graph.head(a);
      if (!only_raise && OneIn(4))
        end = graph.head(graph.first_arc(end) + random_() % graph.degree(end));
      tail = graph.names().Name(graph.tail(a));
      head = graph.names().Name(end);
      old = graph.Reported(graph.capacity(a));
    }
    const Vertex u = edit.FindOrAdd(tail).value();
    const Vertex v = edit.FindOrAdd(head).value();
    if (model != nullptr) model->vertices.insert({tail, head});
    if (!only_raise && OneIn(15)) {
      edit.RemoveVertex(u).IgnoreError();
      if (model == nullptr) return;
      model->vertices.erase(tail);
      std::erase_if(model->edges,
                    [&](auto& e) { return e.first.first == tail || e.first.second == tail; });
    } else if (!only_raise && edit.HasEdge(u, v) && OneIn(3)) {
      edit.RemoveEdge(u, v).IgnoreError();
      if (model != nullptr) model->edges.erase(model->Key(tail, head));
    } else {
      const Decimal capacity = CapacityNear(graph, old);
      edit.SetEdge(u, v, capacity).IgnoreError();
      if (model != nullptr && u != v) model->edges[model->Key(tail, head)] = ToString(capacity);
    }
  }

  std::mt19937_64 random_;
};

}  // namespace cutd::test
