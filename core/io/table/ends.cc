#include "core/io/table/ends.h"

#include <algorithm>

#include "core/base/status.h"
#include "core/io/table/column_facts.h"
#include "core/io/table/end_names.h"
#include "core/io/text/words.h"
#include "core/io/weight_names.h"

namespace cutd {
namespace {

using Profile = EndEvidence::Profile;

// The lead of the customary reading, in the points of end_evidence.h.
constexpr double kPlainRolesLead = 20;  // "source" and "target".
constexpr double kRolesLead = 12;       // "source_db" and "to_check".
constexpr double kNamedLead = 7;        // "node1" and "node2".
constexpr double kNoHeaderLead = 5;
constexpr double kFirstColumnsLead = 4;

constexpr double kNamedEnds = 3;
constexpr double kTwinNames = 2;     // "home_team" and "away_team".
constexpr double kHoldsNames = 1;    // For each column.
constexpr double kNeighbours = 0.5;  // The columns stand side by side.
constexpr double kTriple = 2;        // Or around a label, as in "Ann knows Bob".

constexpr double kNextInLine = 3.5;  // Only ids, times and labels stand before them.

constexpr double kSomeSharing = 0.5;
constexpr double kLeastSupport = 2;  // For a challenger, from its names and shared vertices.
constexpr double kClose = 1.5;
constexpr size_t kMostChallengingColumns = 24;
constexpr size_t kMostColumnsForEnds = 1000;

struct Candidate {
  ColumnPair ends;
  Evidence evidence;
  double support = 0;
  double points = 0;
  bool named = false;  // The columns' names belong together.
};

class EndChooser {
 public:
  explicit EndChooser(const EndsQuestion& question)
      : question_(question),
        rows_(question.rows),
        names_(question.heading.names),
        named_(ListNamedEnds(names_)),
        evidence_(rows_, names_) {
    std::erase_if(named_, [&](const NamedEnds& ends) { return IsInSeries(ends); });
    if (!named_.empty() && !FollowsOtherEnds(named_[0])) custom_named_ = named_[0];
  }

  ColumnPair Customary() const {
    if (custom_named_) return {custom_named_->source, custom_named_->target};
    for (const bool strictly : {true, false}) {
      std::vector<size_t> ends;
      const size_t examined = std::min(question_.width, kMostColumnsForEnds);
      for (size_t column = 0; column < examined && ends.size() < 2; ++column) {
        if (MayBeEnd(column, strictly)) ends.push_back(column);
      }
      if (ends.size() == 2) return {ends[0], ends[1]};
    }
    return {};
  }

  absl::StatusOr<ChosenEnds> Choose() {
    if (question_.width <= 2 || rows_.size() < 2) return Keep(Customary());
    Candidate custom = Assess(Customary());
    custom.points += Lead();
    const bool flawed = !custom.evidence.flaw.empty();
    const bool sound = custom.evidence.against == 0 || !flawed;
    if (sound && (custom_named_ || custom.evidence.shares_names)) return Keep(custom.ends);
    const std::vector<Candidate> challengers = Challengers(custom);
    if (challengers.empty()) return Keep(custom.ends);

    const Candidate& best = Best(challengers);
    const double lead = challengers[0].points - custom.points;
    if (lead <= (sound ? 0 : -kClose)) return Keep(custom.ends, sound ? "" : Doubt(custom, best));
    // Without a header, a third column of the same names shows that the first two are not all.
    const bool overruled = flawed || (names_.empty() && best.evidence.shares_names);
    if (lead < kClose || !overruled) return Unclear(custom.ends, best.ends);
    for (const Candidate& rival : challengers) {
      if (rival.points <= best.points - 1) break;
      if (&rival != &best && !evidence_.Describes(best.ends, rival.ends)) {
        return Unclear(best.ends, rival.ends);
      }
    }
    return ChosenEnds{best.ends, true,
                      fmt::format("columns {} and {} are not taken for the ends, since {} ({} "
                                  "takes them)",
                                  custom.ends.source + 1, custom.ends.target + 1,
                                  flawed ? custom.evidence.flaw : "they share no vertices",
                                  EndOptions(custom.ends))};
  }

 private:
  ColumnFacts Facts(size_t column) const { return {rows_, column}; }
  std::string_view Name(size_t column) const {
    return column < names_.size() ? std::string_view(names_[column]) : std::string_view();
  }
  std::string Shown(size_t column) const { return ColumnName(question_.heading, column); }

  // Whether nothing in its name shows that the column is not an end.
  bool MayBeEnd(size_t column, bool strictly) const {
    const std::string_view name = Name(column);
    const auto filled = [&](const TableRow& row) { return !row[column].empty(); };
    if (!rows_.empty() && std::ranges::none_of(rows_, filled)) return false;
    if (names_.empty()) return true;
    if (name.empty() || Lowered(name).starts_with("unnamed") || NamesTime(name) ||
        RankAsWeight(name) > WeightRank::kUnknown) {
      return false;
    }
    const bool index = IsOneOf(name, "# id index idx no no. nr row") && Facts(column).Counts();
    return !strictly ||
           !(index || IsOneOf(name, "type interaction relation relationship predicate"));
  }

  // "x0, x1, x2": the second and third of a series are no pair.
  bool IsInSeries(const NamedEnds& ends) const {
    return ends.kind == NamedEnds::kNumbered && ends.source > 0 &&
           SameName(Name(ends.source - 1), ends.stem + "0");
  }

  // "user, item, feature1, feature2": the pair follows two columns of names.
  bool FollowsOtherEnds(const NamedEnds& ends) const {
    size_t before = 0;
    for (size_t column = 0; column < std::min(ends.source, ends.target); ++column) {
      const bool counterpart = Lowered(Name(column)).starts_with(ends.stem) && !ends.stem.empty();
      const bool numbers = ends.kind == NamedEnds::kNumbered && Facts(column).MostlyNumbers();
      before += MayBeEnd(column, true) && !counterpart && !numbers;
    }
    return ends.kind != NamedEnds::kRoles && before >= 2;
  }

  double Lead() const {
    if (!custom_named_) return names_.empty() ? kNoHeaderLead : kFirstColumnsLead;
    if (custom_named_->kind != NamedEnds::kRoles) return kNamedLead - kNamedEnds;
    return (custom_named_->plain ? kPlainRolesLead : kRolesLead) - kNamedEnds;
  }

  bool HoldsNames(size_t column) {
    return evidence_.Of(column).kind == Profile::kText || NamesVertex(Name(column)) ||
           NamesKey(Name(column));
  }

  // The header's names also say which end is which.
  Candidate Assess(ColumnPair ends) {
    const auto named = std::ranges::find_if(named_, [&](const NamedEnds& pair) {
      return std::minmax(pair.source, pair.target) == std::minmax(ends.source, ends.target);
    });
    if (named != named_.end() && ends != Customary()) ends = {named->source, named->target};
    Candidate candidate = {ends, evidence_.Weigh(ends)};
    const bool twins = AreTwinNames(Name(ends.source), Name(ends.target)) ||
                       AreSpeltAlike(Name(ends.source), Name(ends.target));
    candidate.named = twins || named != named_.end();
    candidate.support = candidate.evidence.sharing + (named != named_.end() ? kNamedEnds
                                                      : twins               ? kTwinNames
                                                                            : 0);
    candidate.points = candidate.support - candidate.evidence.against +
                       kHoldsNames * (HoldsNames(ends.source) + HoldsNames(ends.target));
    return candidate;
  }

  bool MayChallenge(size_t column) {
    if (!MayBeEnd(column, false) || std::ranges::count(question_.amounts, column) > 0) return false;
    const Profile& profile = evidence_.Of(column);
    return profile.kind <= Profile::kText && 2 * profile.filled > rows_.size() &&
           !rows_[0][column].starts_with('{');
  }

  bool IsLabel(size_t column) {
    const Profile& profile = evidence_.Of(column);
    return profile.kind == Profile::kText && profile.few_values();
  }

  // Whether it is what custom would give, without the columns that are no ends.
  bool IsNextInLine(const Candidate& candidate, const Candidate& custom) {
    const auto [first, last] = std::minmax(candidate.ends.source, candidate.ends.target);
    if (custom.evidence.flaw.empty() || custom.evidence.against == 0 ||
        candidate.evidence.against > 0 ||
        (!candidate.named && candidate.evidence.sharing < kSomeSharing)) {
      return false;
    }
    for (size_t column = 0; column < last; ++column) {
      const Profile& profile = evidence_.Of(column);
      const bool category =
          profile.kind == Profile::kText && profile.values.size() <= kMostCategories;
      if (column != first && MayChallenge(column) && !profile.unique() && !category) return false;
    }
    return true;
  }

  // As the type or the id of a link does, between its ends.
  bool StandsBetween(size_t column, const Evidence& evidence) {
    const auto kind = [&](size_t at) { return evidence_.Of(at).kind; };
    const bool amid_numbers = kind(column) == Profile::kText &&
                              kind(column - 1) == Profile::kWholeNumbers &&
                              kind(column + 1) == Profile::kWholeNumbers;
    return IsLabel(column) ||
           (amid_numbers &&
            (evidence.simple || evidence_.Of(column + 1).values.size() > kMostCategories));
  }

  // Two sides share no vertices. They challenge only a flawed reading, and only if their names
  // repeat as free text does not, or if they stand around that reading's label.
  bool MayBeTwoSides(const Candidate& candidate, const Candidate& custom) {
    const auto [source, target] = candidate.ends;
    if (custom.evidence.against == 0 || custom.evidence.flaw.empty()) return false;
    if (!HoldsNames(source) || !HoldsNames(target) || IsLabel(source) || IsLabel(target)) {
      return false;
    }
    return (!evidence_.Of(source).unique() && !evidence_.Of(target).unique()) ||
           (target == source + 2 && custom.ends.target == source + 1 && IsLabel(source + 1));
  }

  // The best first.
  std::vector<Candidate> Challengers(const Candidate& custom) {
    std::vector<size_t> columns;
    for (size_t column = 0; column < std::min(question_.width, kMostChallengingColumns); ++column) {
      if (MayChallenge(column)) columns.push_back(column);
    }
    std::vector<Candidate> challengers;
    for (auto left = columns.begin(); left != columns.end(); ++left) {
      for (auto right = left + 1; right != columns.end(); ++right) {
        if (std::minmax(*left, *right) == std::minmax(custom.ends.source, custom.ends.target)) {
          continue;
        }
        Candidate candidate = Assess({*left, *right});
        if (rows_.size() < 3 && !candidate.named && !candidate.evidence.shares_names) continue;
        const bool next = IsNextInLine(candidate, custom);
        if (candidate.support < kLeastSupport && !next && !MayBeTwoSides(candidate, custom))
          continue;
        if (next && (!custom.evidence.tree || candidate.named)) candidate.points += kNextInLine;
        if (evidence_.Describes(custom.ends, candidate.ends)) continue;
        if (*right == *left + 1) candidate.points += kNeighbours;
        if (*right == *left + 2 && StandsBetween(*left + 1, candidate.evidence))
          candidate.points += kTriple;
        challengers.push_back(std::move(candidate));
      }
    }
    std::ranges::stable_sort(challengers, std::greater(), &Candidate::points);
    return challengers;
  }

  // Airports go before their countries, however well those are named.
  const Candidate& Best(const std::vector<Candidate>& challengers) {
    const Candidate& first = challengers[0];
    const auto finer = std::ranges::find_if(challengers, [&](const Candidate& other) {
      const bool repeats = first.evidence.shares_names && !evidence_.Of(other.ends.source).unique();
      return other.evidence.sharing >= (repeats ? kSomeSharing : kLeastSupport) &&
             other.evidence.flaw.empty() && evidence_.Describes(other.ends, first.ends) &&
             !evidence_.Describes(first.ends, other.ends);
    });
    return finer == challengers.end() ? first : *finer;
  }

  // Without a header, numbers before the target would pass for capacities.
  std::string Options(ColumnPair ends) {
    std::string options = EndOptions(ends);
    if (!names_.empty() || ends == ColumnPair{} || !question_.amounts.empty()) return options;
    const auto numeric = [&](size_t column) {
      const Profile& profile = evidence_.Of(column);
      return column != ends.source && profile.filled > 0 &&
             (profile.kind == Profile::kWholeNumbers || profile.kind == Profile::kAmounts);
    };
    bool before = false;
    for (size_t column = 0; column < ends.target; ++column) before |= numeric(column);
    if (!before) return options;
    const size_t next = ends.target + 1;
    return options + " --weight " + (numeric(next) ? std::to_string(next + 1) : "none");
  }

  absl::Status Unclear(ColumnPair one, ColumnPair other) {
    return InvalidArgument("the ends could be {} and {}, or {} and {}; pass {}, or {}",
                           Shown(one.source), Shown(one.target), Shown(other.source),
                           Shown(other.target), Options(one), Options(other));
  }

  std::string Doubt(const Candidate& custom, const Candidate& challenger) {
    return fmt::format("the ends may be in other columns, since {}; {} is another reading",
                       custom.evidence.flaw, Options(challenger.ends));
  }

  // "town, capacity" and "name, latitude, longitude" are tables of vertices.
  bool IsAmountOf(size_t column, size_t other) const {
    const ColumnFacts facts = Facts(column);
    if (!facts.MostlyNumbers()) return false;
    const WeightRank rank = Name(column).size() > 1 ? RankAsWeight(Name(column)) : WeightRank{};
    const bool named = rank >= WeightRank::kMentionsWeight ||
                       (rank > WeightRank::kUnknown && !Facts(other).MostlyNumbers());
    return (named || (facts.Fractional() && !Facts(other).Fractional())) &&
           (named || !facts.SharesValuesWith(Facts(other)));
  }

  absl::StatusOr<ChosenEnds> Keep(ColumnPair ends, std::string notice = "") const {
    for (const auto& [column, other] : {ends, ColumnPair{ends.target, ends.source}}) {
      if (custom_named_ || !IsAmountOf(column, other)) continue;
      return InvalidArgument(
          "an edge needs a source and a target, but {} looks like an amount; if it holds vertices, "
          "pass {}",
          Shown(column), EndOptions(ends));
    }
    if (notice.empty() && custom_named_ && custom_named_->by_order) {
      notice = fmt::format("of head and tail, the earlier column is the source ({} reverses that)",
                           EndOptions({ends.target, ends.source}));
    }
    if (notice.empty() && ends.source > ends.target) {
      notice =
          fmt::format("by its name, the later of the two columns is the source ({} reverses that)",
                      EndOptions({ends.target, ends.source}));
    }
    return ChosenEnds{ends, false, std::move(notice)};
  }

  const EndsQuestion& question_;
  const std::span<const TableRow> rows_;
  const std::span<const std::string> names_;
  std::vector<NamedEnds> named_;
  std::optional<NamedEnds> custom_named_;
  EndEvidence evidence_;
};

}  // namespace

ColumnPair CustomaryEnds(const EndsQuestion& question) { return EndChooser(question).Customary(); }

absl::StatusOr<ChosenEnds> ChooseEnds(const EndsQuestion& question) {
  return EndChooser(question).Choose();
}

std::string EndOptions(ColumnPair ends) {
  return fmt::format("--source-column {} --target-column {}", ends.source + 1, ends.target + 1);
}

}  // namespace cutd
