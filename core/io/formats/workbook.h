// Excel's .xlsx: a zip of XML parts. A sheet is turned into CSV, so that the rules of tables hold
// for it, and a row's number is its line's.
#pragma once

#include <string>

#include "core/io/input/archive.h"
#include "core/io/input/expansion.h"
#include "core/io/input/held_bytes.h"

namespace cutd {

struct Sheet {
  std::string name;
  HeldBytes csv;
};

// The sheet called `wanted`. If that is empty, the one visible sheet that holds a table, where a
// name such as "Edges" goes first and one such as "Nodes" or "Notes" last. Nothing if the zip is no
// workbook.
absl::StatusOr<std::optional<Sheet>> ReadSheet(std::string_view zip, std::string_view wanted,
                                               Expansion& expansion, const Context& context);

}  // namespace cutd
