// The hierarchy of k-edge-connected components as an icicle, beside the distribution of
// connectivity: as SVG, and as a page that needs no other file and no script.
//
// A component is as wide as its share of the vertices, and reaches down to the largest k at which
// it holds together. The explorer draws the same picture, in client/web/icicle.js.
#include <algorithm>
#include <array>
#include <cmath>

#include "core/base/escape.h"
#include "core/cut/output/tree_writer.h"
#include "core/cut/query/hierarchy.h"
#include "core/cut/query/tree_cut.h"

namespace cutd {
namespace {

// As XML, with at most so many letters. What XML cannot spell becomes U+FFFD.
std::string Caption(std::string_view name, size_t most_letters = 80) {
  std::string caption;
  for (size_t letters = 1; !name.empty(); ++letters) {
    size_t size = 1;
    while (size < name.size() && (name[size] & 0xC0) == 0x80) ++size;
    if (letters >= most_letters && size < name.size()) return caption + "…";
    AppendXmlText(FitsXml(name.substr(0, size)) ? name.substr(0, size) : "\uFFFD", caption);
    name.remove_prefix(size);
  }
  return caption;
}

std::string WithCommas(uint64_t number) {
  std::string text = std::to_string(number);
  for (size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, ",");
  return text;
}

// From pale green at 0 to deep blue at 1.
std::string Shade(double depth) {
  constexpr std::array<std::array<double, 3>, 3> kStops = {
      {{214, 238, 200}, {65, 182, 196}, {34, 62, 146}}};
  const size_t stop = depth < 0.5 ? 0 : 1;
  std::string colour = "#";
  for (size_t i = 0; i < 3; ++i) {
    const double part = std::lerp(kStops[stop][i], kStops[stop + 1][i], 2 * depth - stop);
    colour += fmt::format("{:02x}", std::lround(part));
  }
  return colour;
}

class Icicle {
 public:
  Icicle(TreeWriter& out, const Hierarchy& hierarchy) : out_(out), hierarchy_(hierarchy) {
    const bool endless = std::ranges::any_of(
        hierarchy.components, [](const auto& c) { return c.connectivity == kInfinite; });
    floor_ = endless ? kBottom - 90 : kBottom;
  }

  void Draw() {
    Add(R"(<svg xmlns="http://www.w3.org/2000/svg" width="960" height="500" viewBox="0 0 960 500" )"
        R"(role="img" font-family="Helvetica,Arial,sans-serif" font-size="12" fill="#1f2933">)"
        R"(<title>The k-edge-connected components</title>)"
        R"(<rect width="960" height="500" fill="#fff"/>)");
    Add(R"(<text x="{}" y="24" font-weight="bold">k-edge-connected components of {} vertices</text>)",
        kLeft, WithCommas(out_.tree.node_count()));
    Add(R"(<text x="{}" y="24" font-weight="bold">Pairs by minimum cut</text>)", kBars);
    Add(R"svg(<text transform="translate(16 {}) rotate(-90)" text-anchor="middle">connectivity k</text>)svg",
        (kTop + floor_) / 2);
    DrawAxes();
    DrawComponents();
    DrawDistribution();
    Add("</svg>");
  }

 private:
  static constexpr double kLeft = 76, kWidth = 680, kTop = 36, kBottom = 456;
  static constexpr double kBars = 780, kBarWidth = 130;

  template <class... Values>
  void Add(fmt::format_string<Values...> line, Values&&... values) {
    out_.text += fmt::format(line, std::forward<Values>(values)...) + '\n';
  }

  double Share(Amount k) const {
    if (k >= hierarchy_.deepest) return k > 0 ? 1 : 0;
    return hierarchy_.Depth(k) / hierarchy_.Depth(hierarchy_.deepest);
  }
  double Y(Amount k) const { return k == kInfinite ? kBottom : std::lerp(kTop, floor_, Share(k)); }

  // At the tree's own weights if it has few, and else at round numbers.
  void DrawAxes() {
    std::vector<Amount> ticks(hierarchy_.levels.size());
    std::ranges::transform(hierarchy_.levels, ticks.begin(), &Hierarchy::Level::k);
    if (ticks.size() > 24) {
      ticks.clear();
      for (Amount power = 1; power <= hierarchy_.deepest / 5 * 4; power *= 10) {
        ticks.insert(ticks.end(), {power, 2 * power, 5 * power});
        if (power > kInfinite / 100) break;
      }
      ticks.push_back(hierarchy_.deepest);
    }
    ticks.insert(ticks.begin(), 0);
    double free = 0;
    for (const Amount k : ticks) {
      if (k > hierarchy_.deepest || Y(k) < free) continue;
      free = Y(k) + 16;
      Add(R"(<path d="M{} {:.1f}H{}" stroke="#e1e5ea"/>)", kLeft - 4, Y(k), kBars + kBarWidth);
      Add(R"(<text x="{}" y="{:.1f}" text-anchor="end">{:.6g}</text>)", kLeft - 8, Y(k) + 4,
          ToDouble(out_.graph.ToDecimal(k)));
    }
    for (int percent = 0; percent <= 100; percent += 25) {
      Add(R"(<text x="{}" y="{}" text-anchor="middle">{}%</text>)", kLeft + kWidth * percent / 100,
          kBottom + 17, percent);
    }
    Add(R"(<text x="{}" y="{}" text-anchor="middle">share of the vertices</text>)",
        kLeft + kWidth / 2, kBottom + 35);
  }

  void DrawComponents() {
    const auto& components = hierarchy_.components;
    std::vector<double> next_x(components.size());  // Where each one's next child starts.
    for (size_t row = 0; row < components.size(); ++row) {
      const auto& [parent, size, k, hub] = components[row];
      const double width = kWidth * size / components[0].size;
      const double x = parent < 0 ? kLeft : std::exchange(next_x[parent], next_x[parent] + width);
      next_x[row] = x;
      const double y = parent < 0 ? kTop : Y(components[parent].connectivity);
      const double height = Y(k) - y;
      const std::string name = out_.graph.names().Name(hub);
      const std::string about = size == 1
                                    ? Caption(name)
                                    : fmt::format("{} vertices round {}, up to k = {}",
                                                  WithCommas(size), Caption(name), out_.Number(k));
      // It reaches half a point under its children, or a seam would show.
      Add(R"(<rect x="{:.2f}" y="{:.2f}" width="{:.2f}" height="{:.2f}" fill="{}"><title>{}</title></rect>)",
          x, y, width - std::min(1.0, width / 4), height + 0.5,
          size == 1 ? "#eef1f4" : Shade(Share(k)), about);
      if (size == 1 && width >= 11) {
        Add(R"svg(<text transform="translate({:.1f} {}) rotate(-90)">{}</text>)svg",
            x + width / 2 + 3.5, kBottom - 5, Caption(name, 13));
      } else if (size > 1 && width >= 56 && height >= 15) {
        Add(R"(<text x="{:.1f}" y="{:.1f}" fill="{}">{}{}</text>)", x + 6, y + height / 2 + 4,
            Share(k) > 0.68 ? "#fff" : "#1f2933", WithCommas(size),
            width >= 110 ? " vertices" : "");
      }
    }
  }

  void DrawDistribution() {
    double all = 0;
    uint64_t most = 0;
    for (const Hierarchy::Level& level : hierarchy_.levels) {
      all += static_cast<double>(level.pair_count);
      most = std::max(most, level.pair_count);
    }
    const auto& levels = hierarchy_.levels;
    double free = 0;
    for (size_t i = 0; i < levels.size(); ++i) {
      const Hierarchy::Level& level = levels[i];
      if (level.k > hierarchy_.deepest && level.k != kInfinite) continue;
      const double y = Y(level.k);
      double room = 11;
      for (const size_t other : {i - 1, i + 1}) {
        if (other < levels.size() && Y(levels[other].k) != y)
          room = std::min(room, std::abs(Y(levels[other].k) - y));
      }
      const double height = std::max(room - 1, 1.5);
      const double width = std::max(0.75, kBarWidth * level.pair_count / most);
      const double percent = 100 * static_cast<double>(level.pair_count) / all;
      Add(R"(<rect x="{}" y="{:.1f}" width="{:.1f}" height="{:.1f}" fill="#52606d"><title>{} pairs, up to k = {}</title></rect>)",
          kBars, y - height / 2, width, height, WithCommas(level.pair_count), out_.Number(level.k));
      if (y < free || percent < 1 || (height < 10 && level.pair_count < most)) continue;
      free = y + 13;
      Add(R"(<text x="{:.1f}" y="{:.1f}">{:.0f}%</text>)", kBars + width + 4, y + 4, percent);
    }
  }

  TreeWriter& out_;
  const Hierarchy& hierarchy_;
  double floor_;  // Of the finite values of k.
};

absl::Status AppendBottleneckTable(TreeWriter& out, const TreeIndex& index) {
  CUTD_ASSIGN_OR_RETURN(const Bottlenecks found, FindBottlenecks(index, 10, 1, out.context));
  if (found.cuts.empty()) return absl::OkStatus();
  out.text +=
      "<h2>Bottlenecks</h2>\n<p>The cuts that part the most vertices for the least capacity.</p>\n"
      "<table><tr><th>Value<th>Vertices cut off<th>Separates<th>From\n";
  for (size_t rank = 0; rank < found.cuts.size(); ++rank) {
    CUTD_ASSIGN_OR_RETURN(const TreeCut cut,
                          BottleneckCut(out.graph, index, found, rank, {}, out.context));
    out.text += fmt::format("<tr><td>{}<td>{}<td>{}<td>{}\n", out.Number(cut.value),
                            WithCommas(cut.side_size), Caption(out.graph.names().Name(cut.inside)),
                            Caption(out.graph.names().Name(cut.outside)));
  }
  out.text += "</table>\n";
  return absl::OkStatus();
}

}  // namespace

absl::Status WriteTreeSvg(TreeWriter& out) {
  CUTD_ASSIGN_OR_RETURN(const TreeIndex index, TreeIndex::Make(out.tree, out.context));
  CUTD_ASSIGN_OR_RETURN(const Hierarchy hierarchy,
                        FindHierarchy(out.graph, index, {}, out.context));
  Icicle(out, hierarchy).Draw();
  return absl::OkStatus();
}

absl::Status WriteTreeHtml(TreeWriter& out) {
  CUTD_ASSIGN_OR_RETURN(const TreeIndex index, TreeIndex::Make(out.tree, out.context));
  CUTD_ASSIGN_OR_RETURN(const Hierarchy hierarchy,
                        FindHierarchy(out.graph, index, {}, out.context));
  out.text += R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Cut tree</title>
<style>
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
body { max-width: 960px; margin: 2rem auto; padding: 0 1rem }
svg { width: 100%; height: auto }
rect:has(title):hover { opacity: .7 }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .2rem .8rem; border-bottom: 1px solid #8884; text-align: right }
</style>
<h1>Cut tree</h1>
<p>Each block is a set of vertices that no cut below k separates. It reaches down to the k at which
it falls apart. Point at one for its figures.</p>
)";
  Icicle(out, hierarchy).Draw();
  CUTD_RETURN_IF_ERROR(AppendBottleneckTable(out, index));
  out.text += "<h2>Components</h2>\n<table><tr><th>k<th>Components<th>Vertices in the largest\n";
  for (const Hierarchy::Level& level : hierarchy.levels) {
    out.text += fmt::format("<tr><td>{}<td>{}<td>{}\n", out.Number(level.k),
                            WithCommas(level.component_count), WithCommas(level.largest_size));
  }
  out.text += "</table>\n</html>\n";
  return absl::OkStatus();
}

}  // namespace cutd
