// The one table of file formats. A new format is one file and one row.
#pragma once

#include <absl/status/statusor.h>

#include <span>
#include <string_view>

namespace cutd {

class Exporter;
class Reading;
struct Sample;

struct Format {
  std::string_view name;  // As --format spells it.
  std::string_view description;
  std::string_view extensions;  // Separated by spaces. They also serve as names.
  bool (*recognise)(const Sample&);
  absl::Status (*read)(Reading&);
  absl::Status (*write)(Exporter&);  // Null if the format is only read.
};

// In the order in which they are tried on a file.
std::span<const Format> Formats();

// By name or extension, in any letter case. Null if there is none.
const Format* FindFormat(std::string_view name);

// The format that the options name, or else the one that the content shows.
absl::StatusOr<const Format*> ChooseFormat(const Sample& sample);

}  // namespace cutd
