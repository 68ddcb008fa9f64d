// What the readers refuse, all far above real use. core/graph/types.h limits the graph itself.
#pragma once

#include <cstddef>
#include <cstdint>

namespace cutd {

inline constexpr size_t kLongestLine = size_t{64} << 20;
inline constexpr size_t kLongestName = size_t{64} << 10;
inline constexpr size_t kMostColumns = size_t{1} << 20;
inline constexpr size_t kMostLinesInQuotes = 100;
inline constexpr size_t kDeepestNesting = 256;   // Of XML, JSON, GML lists and dicts.
inline constexpr size_t kMostAttributes = 4096;  // Declared by XML, or on one item in JSON.
inline constexpr size_t kMostSheets = 1024;
inline constexpr size_t kMostXmlMemory = size_t{64} << 20;

inline constexpr int kMostPackings = 4;                      // A tar.gz is two.
inline constexpr size_t kLargestWindow = size_t{128} << 20;  // Of a decompressor.
// Unpacking may yield kFreeExpansion bytes, plus kLargestExpansion for each byte of the file.
inline constexpr uint64_t kFreeExpansion = uint64_t{256} << 20;
inline constexpr uint64_t kLargestExpansion = 200;

}  // namespace cutd
