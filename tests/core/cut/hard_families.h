// Kinds of graphs on which a cut tree is apt to take quadratic time.
#pragma once

#include <cmath>
#include <functional>
#include <numeric>
#include <ostream>
#include <random>

#include "tests/support/graphs.h"

namespace cutd::test {

struct NamedFamily {
  const char* name;
  std::function<Graph(Vertex)> make;  // Of about this many vertices.
};

inline void PrintTo(const NamedFamily& family, std::ostream* out) { *out << family.name; }

// Collects edges, and has a seeded source of capacities.
struct Sketch {
  std::mt19937_64 random{1};
  std::vector<Edge> edges;

  void Join(Vertex u, Vertex v, Amount capacity = 1) { edges.push_back({u, v, capacity}); }
  Amount Uniform() { return 1 + random() % 1'000'000; }
  Amount Wide() {
    return std::llround(std::pow(10.0, static_cast<double>(random() % 12'000) / 1000));
  }

  // A cycle through [begin, end) in random order.
  void RandomCycle(Vertex begin, Vertex end, const std::function<Amount()>& capacity) {
    std::vector<Vertex> order(end - begin);
    std::iota(order.begin(), order.end(), begin);
    std::shuffle(order.begin(), order.end(), random);
    for (size_t i = 0; i < order.size(); ++i)
      Join(order[i], order[(i + 1) % order.size()], capacity());
  }

  void Torus(Vertex n, Vertex width, const std::function<Amount(Vertex, Vertex)>& capacity) {
    n -= n % width;
    for (Vertex v = 0; v < n; ++v) {
      for (const Vertex w : {v - v % width + (v + 1) % width, (v + width) % n})
        Join(v, w, capacity(v, w));
    }
  }

  void Ladder(Vertex n, const std::function<Amount(Vertex)>& rung,
              const std::function<Amount(Vertex)>& rail) {
    for (Vertex v = 0; v + 1 < n; v += 2) Join(v, v + 1, rung(v));
    for (Vertex v = 0; v + 2 < n; ++v) Join(v, v + 2, rail(v));
  }
};

inline Vertex EvenRoot(Vertex n) { return static_cast<Vertex>(std::sqrt(n)) / 2 * 2; }

// Two hubs, each with a random regular graph of its own, which far fewer edges join.
inline Graph TwoExpanders(Vertex n) {
  Sketch s;
  for (const Vertex begin : {Vertex{0}, n / 2}) {
    for (int cycle = 0; cycle < 3; ++cycle) s.RandomCycle(begin, begin + n / 2, [] { return 1; });
    for (Vertex v = 1; v < n / 20; ++v) s.Join(begin, begin + v);
  }
  for (Vertex v = 0; v < n / 40; ++v) s.Join(n / 4 + v, n - 1 - v);
  return Undirected(n, s.edges);
}

inline std::vector<NamedFamily> HardFamilies() {
  std::vector<NamedFamily> families;
  const auto add = [&](const char* name, void (*draw)(Sketch&, Vertex)) {
    families.push_back({name, [draw](Vertex n) {
                          Sketch sketch;
                          draw(sketch, n);
                          return Undirected(n, sketch.edges);
                        }});
  };

  add("Cycle", [](Sketch& s, Vertex n) { s.Torus(n, 1, [](Vertex, Vertex) { return 1; }); });
  add("WeightedCycle",
      [](Sketch& s, Vertex n) { s.Torus(n, 1, [&](Vertex, Vertex) { return s.Uniform(); }); });
  // In these three, nearly every cut is far below its terminal's degree.
  add("PeriodicCycle",
      [](Sketch& s, Vertex n) { s.Torus(n, 1, [](Vertex v, Vertex) { return v % 7 + 1; }); });
  add("PeriodicCycleOnATorus", [](Sketch& s, Vertex n) {
    s.Torus(n - n / 4, EvenRoot(n), [&](Vertex, Vertex) { return 1 + s.random() % 6; });
    for (Vertex v = n - n / 4 - EvenRoot(n); v < n; ++v) s.Join(v, (v + 1) % n, v % 7 + 1);
  });
  add("RingOfWheels", [](Sketch& s, Vertex n) {
    for (Vertex v = 0; v < n; ++v) {
      for (const Vertex step : {1, 2, 3}) s.Join(v, (v + step) % n, s.Uniform());
      if (v % 250 != 0) s.Join(v, v - v % 250, s.Uniform());
    }
  });
  add("Torus",
      [](Sketch& s, Vertex n) { s.Torus(n, EvenRoot(n), [](Vertex, Vertex) { return 1; }); });
  add("WeightedTube",
      [](Sketch& s, Vertex n) { s.Torus(n, 4, [&](Vertex, Vertex) { return s.Uniform(); }); });
  add("TorusOfHeavyPairs", [](Sketch& s, Vertex n) {
    s.Torus(n, EvenRoot(n),
            [&](Vertex v, Vertex w) { return v / 2 == w / 2 ? 1'000'000'000 : s.Uniform(); });
  });
  add("TorusOfTwelveMagnitudes", [](Sketch& s, Vertex n) {
    s.Torus(n, EvenRoot(n), [&](Vertex, Vertex) { return s.Wide(); });
  });
  add("ThinningLadder", [](Sketch& s, Vertex n) {
    s.Ladder(
        n, [=](Vertex) { return 3 * n; }, [=](Vertex v) { return n - v / 2 * 2; });
  });
  add("ThickeningLadder", [](Sketch& s, Vertex n) {
    s.Ladder(
        n, [=](Vertex v) { return 3 * n - 2 * v; }, [](Vertex v) { return 1 + v / 8; });
  });
  add("LadderHeavyAtBothEnds", [](Sketch& s, Vertex n) {
    s.Ladder(
        n, [=](Vertex v) { return v == 0 ? 20 * n : 3 * n + 4 * v; },
        [=](Vertex v) { return n - v / 2 * 2; });
  });
  add("PathOfCliques", [](Sketch& s, Vertex n) {
    for (Vertex v = 0; v < n; ++v) {
      for (Vertex u = v - v % 8; u < v; ++u) s.Join(u, v);
      if (v % 8 < 2 && v + 11 < n) s.Join(v, v + 11);
    }
  });
  add("TreeWithAFewMoreEdges", [](Sketch& s, Vertex n) {
    for (Vertex v = 1; v < n; ++v) {
      const Vertex parent = v - 1 - s.random() % std::min<Vertex>(v, 20);
      s.Join(v, parent, s.Uniform());
      if (v % 100 == 0) s.Join(v, s.random() % n, 500'000);
    }
  });
  add("StarOfStars", [](Sketch& s, Vertex n) {
    for (Vertex v = 1; v < n; ++v) {
      s.Join(0, v, v <= EvenRoot(n) ? 300'000 : 1);
      if (v > EvenRoot(n)) s.Join(1 + v % EvenRoot(n), v, s.Uniform());
    }
  });
  add("RandomRegular", [](Sketch& s, Vertex n) {
    for (int cycle = 0; cycle < 2; ++cycle) s.RandomCycle(0, n, [] { return 1; });
  });
  add("CompleteBipartite", [](Sketch& s, Vertex n) {
    for (Vertex v = 5; v < n; ++v) {
      for (Vertex u = 0; u < 5; ++u) s.Join(u, v, s.Uniform());
    }
  });
  // The hub is light, so it is no sink, yet every flow passes it.
  add("LightHub", [](Sketch& s, Vertex n) {
    s.RandomCycle(1, n, [=] { return 10 * n; });
    for (Vertex v = 1; v < n; ++v) s.Join(0, v);
  });
  // Flow spreads along a heavy rim, and leaves by spokes that together weigh less than its edges.
  add("HeavyRim", [](Sketch& s, Vertex n) {
    s.RandomCycle(1, n, [&] { return (1'000'000 + s.Uniform()) * n; });
    for (Vertex v = 1; v < n; ++v) s.Join(0, v, s.Uniform());
  });
  add("RoomyChainBetweenTwoHubs", [](Sketch& s, Vertex n) {
    for (Vertex v = 2; v < n; ++v) {
      if (v > 2) s.Join(v - 1, v, Amount{700'000} * n);
      for (const Vertex hub : {0, 1}) s.Join(hub, v, s.Uniform());
    }
  });
  return families;
}

}  // namespace cutd::test
