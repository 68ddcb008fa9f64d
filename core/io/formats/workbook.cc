#include "core/io/formats/workbook.h"

#include <charconv>
#include <chrono>
#include <cmath>
#include <set>

#include "core/base/growing_list.h"
#include "core/io/text/words.h"
#include "core/io/text/xml.h"

namespace cutd {
namespace {

// Excel's own limits.
constexpr uint64_t kMostSheetRows = uint64_t{1} << 20;
constexpr uint64_t kMostSheetColumns = uint64_t{1} << 14;
constexpr size_t kLongestPartName = 1024;

// Excel writes a control character as "_x000D_".
std::string WithoutExcelEscapes(std::string_view text) {
  constexpr size_t kLength = 7;
  std::string plain;
  while (!text.empty()) {
    unsigned code = 0;
    const bool escape = text.starts_with("_x00") && text.size() >= kLength && text[6] == '_' &&
                        std::from_chars(&text[4], &text[6], code, 16).ptr == &text[6] && code > 0 &&
                        code < 0x80;
    plain += escape ? static_cast<char>(code) : text[0];
    text.remove_prefix(escape ? kLength : 1);
  }
  return plain;
}

// Whether a number format shows a date or a time, outside its quotes, brackets and escapes.
bool ShowsTime(std::string_view format) {
  for (size_t i = 0; i < format.size(); ++i) {
    const char c = format[i];
    if (c == '"' || c == '[') i = std::min(format.find(c == '"' ? '"' : ']', i + 1), format.size());
    if (c == '\\' || c == '_' || c == '*') ++i;
    if (std::string_view("ymdhsYMDHS").find(c) != format.npos) return true;
  }
  return false;
}

// A cell holds a double, often with 17 digits, and counts as its shortest decimal.
std::string NumberInCell(std::string_view text, bool is_time) {
  constexpr double kDaysTo10000 = 2'958'466;
  double number = 0;
  if (text.empty() || std::from_chars(text.begin(), text.end(), number).ptr != text.end()) {
    return std::string(text);
  }
  if (is_time && number >= 0 && number < kDaysTo10000) {
    constexpr std::chrono::sys_days kDayZero = std::chrono::year(1899) / 12 / 30;
    const int64_t second = std::llround(number * 86'400);
    const std::chrono::year_month_day day = kDayZero + std::chrono::days(second / 86'400);
    return fmt::format("{}-{:02}-{:02}T{:02}:{:02}:{:02}", int{day.year()}, unsigned{day.month()},
                       unsigned{day.day()}, second / 3600 % 24, second / 60 % 60, second % 60);
  }
  const absl::StatusOr<Decimal> shortest = DecimalFromDouble(number);
  return ParseCount(text) || !shortest.ok() ? std::string(text) : ToString(*shortest);
}

int SheetLikelihood(std::string_view name) {
  int likelihood = 1;
  for (const std::string& part : PartsOfName(name)) {
    if (IsOneOf(part, "edge edges edgelist link links arcs connections ties interactions"))
      return 2;
    if (IsOneOf(part, "node nodes vertices readme notes about info legend metadata cover")) {
      likelihood = 0;
    }
  }
  return likelihood;
}

// Reads the parts that all sheets share, and then sheets. Their elements have different names.
class WorkbookReader : public XmlHandler {
 public:
  WorkbookReader(std::string_view zip, Expansion& expansion, const Context& context)
      : zip_(zip),
        expansion_(expansion),
        context_(context),
        strings_(context),
        reservation_(context.memory),
        csv_(context) {}

  absl::StatusOr<std::optional<Sheet>> Read(std::string_view wanted) {
    CUTD_ASSIGN_OR_RETURN(const bool is_workbook, ReadPart("xl/workbook.xml"));
    if (!is_workbook) return std::nullopt;
    for (const char* part :
         {"xl/_rels/workbook.xml.rels", "xl/sharedstrings.xml", "xl/styles.xml"}) {
      CUTD_RETURN_IF_ERROR(ReadPart(part).status());
    }
    for (int likelihood = 2; likelihood >= 0; --likelihood) {
      std::optional<Sheet> found;
      for (const Tab& tab : tabs_) {
        if (wanted.empty() ? tab.hidden || SheetLikelihood(tab.name) != likelihood
                           : Lowered(tab.name) != Lowered(wanted)) {
          continue;
        }
        CUTD_ASSIGN_OR_RETURN(Sheet sheet, ReadTab(tab));
        if (!wanted.empty()) return sheet;
        if (!has_table_) continue;
        if (found) {
          return InvalidArgument(
              "it is unclear which sheet is the graph; pass --member with one of {}", TabNames());
        }
        found = std::move(sheet);
      }
      if (found) return found;
    }
    if (wanted.empty()) return InvalidArgument("no visible sheet of the workbook holds a table");
    return InvalidArgument("the workbook has no sheet {}; it has {}", Quoted(wanted), TabNames());
  }

  absl::Status Start(const XmlElement& element) override {
    const std::string_view name = element.name;
    if (name == "c") return StartCell(element);
    if (name == "row") return StartRow(element);
    if (name == "si") text_.clear();
    if (name == "sheet") return AddTab(element);
    if (name == "Relationship") SetPath(element["Id"], element["Target"]);
    if (name == "numFmt" && element.parent == "numFmts" && ShowsTime(element["formatCode"]) &&
        time_formats_.size() < kMostAttributes) {
      time_formats_.insert(ParseCount(element["numFmtId"]).value_or(0));
    }
    if (name != "xf" || element.parent != "cellXfs") return absl::OkStatus();
    const uint64_t format = ParseCount(element["numFmtId"]).value_or(0);
    return Append(time_styles_, time_formats_.contains(format), reservation_);
  }

  absl::Status End(const XmlElement& element) override {
    const bool text = element.name == "v" || (element.name == "t" && element.parent != "rPh");
    if (text && text_.size() <= kLongestName) text_ += element.text;
    if (element.name == "si") return strings_.Add(WithoutExcelEscapes(text_));
    return element.name == "c" ? EndCell() : absl::OkStatus();
  }

 private:
  struct Tab {
    std::string name;
    std::string id;
    std::string path;
    bool hidden = false;
  };

  // False if there is none. Paths are in lower case.
  absl::StatusOr<bool> ReadPart(std::string_view path) {
    constexpr size_t kHeaderBytes = 100;  // Each part is looked for anew.
    Archive archive(zip_, context_);
    for (;;) {
      CUTD_ASSIGN_OR_RETURN(const std::optional<std::string> member, archive.NextMember());
      if (!member) return false;
      CUTD_RETURN_IF_ERROR(expansion_.Add(kHeaderBytes));
      if (Lowered(*member) != path) continue;
      MeteredSource metered(archive, false, expansion_, context_);
      TextInput input(metered, context_);
      CUTD_RETURN_IF_ERROR(At(Quoted(*member), ReadXml(input, 1, context_, *this)));
      return true;
    }
  }

  absl::Status AddTab(const XmlElement& element) {
    if (tabs_.size() == kMostSheets) {
      return ResourceExhausted("the workbook has more than the limit of {} sheets", kMostSheets);
    }
    Tab tab = {.name = std::string(element["name"].substr(0, kLongestPartName)),
               .hidden = IsOneOf(element["state"], "hidden veryhidden")};
    for (const char** at = element.attributes; *at != nullptr; at += 2) {
      if (!std::string_view(at[0]).ends_with(":id")) continue;
      tab.id = std::string_view(at[1]).substr(0, kLongestPartName);
    }
    tabs_.push_back(std::move(tab));
    return absl::OkStatus();
  }

  void SetPath(std::string_view id, std::string_view target) {
    const auto tab = std::ranges::find(tabs_, id, &Tab::id);
    if (tab == tabs_.end()) return;
    const std::string path = Lowered(target.substr(0, kLongestPartName));
    tab->path = path.starts_with('/') ? path.substr(1) : "xl/" + path;
  }

  std::string TabNames() const {
    constexpr size_t kLongestList = 400;
    std::string names;
    for (const Tab& tab : tabs_) {
      if (names.size() < kLongestList) names += (names.empty() ? "" : ", ") + Quoted(tab.name);
    }
    return names;
  }

  absl::StatusOr<Sheet> ReadTab(const Tab& tab) {
    csv_ = HeldBytes(context_);
    row_ = 0;
    has_table_ = false;
    in_sheet_ = true;
    CUTD_ASSIGN_OR_RETURN(const bool found, ReadPart(tab.path));
    if (!found) return InvalidArgument("the workbook lacks its sheet {}", Quoted(tab.name));
    CUTD_RETURN_IF_ERROR(Write("\n"));
    return Sheet{tab.name, std::move(csv_)};
  }

  absl::Status Write(std::string_view text) {
    CUTD_RETURN_IF_ERROR(expansion_.Add(text.size()));
    return csv_.Append(text);
  }

  absl::Status StartRow(const XmlElement& element) {
    const uint64_t row = ParseCount(element["r"]).value_or(row_ + 1);
    if (row <= row_ || row > kMostSheetRows) {
      return InvalidArgument("row {} is out of order, or past the last", row);
    }
    CUTD_RETURN_IF_ERROR(Write(std::string(row - std::max<uint64_t>(row_, 1), '\n')));
    row_ = row;
    column_ = written_column_ = 0;
    return absl::OkStatus();
  }

  absl::Status StartCell(const XmlElement& element) {
    uint64_t column = 0;
    for (const char letter : element["r"].substr(0, 4)) {
      if (letter >= 'A' && letter <= 'Z') column = 26 * column + (letter - 'A' + 1);
    }
    if (column == 0) column = column_ + 1;
    if (!in_sheet_ || column <= column_ || column > kMostSheetColumns) {
      return InvalidArgument("the cell {} is out of order, or past the last", Quoted(element["r"]));
    }
    column_ = column;
    type_ = element["t"].substr(0, kLongestPartName);
    const uint64_t style = ParseCount(element["s"]).value_or(0);
    is_time_ = style < time_styles_.size() && time_styles_[style];
    text_.clear();
    return absl::OkStatus();
  }

  absl::StatusOr<std::string> CellText() const {
    if (type_.empty() || type_ == "n") return NumberInCell(Trimmed(text_), is_time_);
    if (type_ == "b") return text_ == "0" ? "FALSE" : "TRUE";
    if (type_ != "s") return WithoutExcelEscapes(text_);
    const uint64_t index = ParseCount(Trimmed(text_)).value_or(UINT64_MAX);
    if (index < strings_.size()) return std::string(strings_[index]);
    return InvalidArgument("a cell's text is missing from the workbook");
  }

  // Quoted as Excel would save it.
  absl::Status EndCell() {
    if (text_.empty() || column_ <= written_column_) return absl::OkStatus();
    CUTD_ASSIGN_OR_RETURN(const std::string text, CellText());
    if (text.empty()) return absl::OkStatus();
    has_table_ |= written_column_ > 0;
    std::string field(column_ - std::max<uint64_t>(written_column_, 1), ',');
    written_column_ = column_;
    if (text.find_first_of(",\"\n\r{") == text.npos) return Write(field + text);
    field += '"';
    for (const char c : text) field.append(c == '"' ? 2 : 1, c);
    return Write(field + '"');
  }

  std::string_view zip_;
  Expansion& expansion_;
  const Context& context_;

  std::vector<Tab> tabs_;
  TextList strings_;
  std::set<uint64_t> time_formats_ = {14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47};  // Built in.
  Array<bool> time_styles_;
  Reservation reservation_;

  HeldBytes csv_;
  bool in_sheet_ = false;
  bool has_table_ = false;  // Whether a row has two cells.
  uint64_t row_ = 0;        // From 1, as are the columns.
  uint64_t column_ = 0;
  uint64_t written_column_ = 0;
  std::string type_;  // Of the open cell.
  bool is_time_ = false;
  std::string text_;  // Of the open cell or shared string.
};

}  // namespace

absl::StatusOr<std::optional<Sheet>> ReadSheet(std::string_view zip, std::string_view wanted,
                                               Expansion& expansion, const Context& context) {
  return WorkbookReader(zip, expansion, context).Read(wanted);
}

}  // namespace cutd
