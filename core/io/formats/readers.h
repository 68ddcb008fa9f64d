// The functions behind the table of formats. Each format's file says how it is read.
#pragma once

#include "core/io/reading.h"

namespace cutd {

class Exporter;

bool IsGraphml(const Sample& sample);
absl::Status ReadGraphml(Reading& reading);
absl::Status WriteGraphml(Exporter& out);

bool IsGexf(const Sample& sample);
absl::Status ReadGexf(Reading& reading);

bool IsXgmml(const Sample& sample);
absl::Status ReadXgmml(Reading& reading);

bool IsJson(const Sample& sample);
absl::Status ReadNodeLink(Reading& reading);
absl::Status WriteNodeLink(Exporter& out);

bool IsTntp(const Sample& sample);
absl::Status ReadTntp(Reading& reading);

bool IsUcinet(const Sample& sample);
absl::Status ReadUcinet(Reading& reading);

bool IsLgl(const Sample& sample);
absl::Status ReadLgl(Reading& reading);
bool IsSif(const Sample& sample);
absl::Status ReadSif(Reading& reading);
bool IsAdjacencyList(const Sample& sample);
absl::Status ReadAdjacencyList(Reading& reading);

bool IsGml(const Sample& sample);
absl::Status ReadGml(Reading& reading);

bool IsPajek(const Sample& sample);
absl::Status ReadPajek(Reading& reading);

bool IsMatrixMarket(const Sample& sample);
absl::Status ReadMatrixMarket(Reading& reading);

bool IsDimacs(const Sample& sample);
bool IsPace(const Sample& sample);
absl::Status ReadDimacs(Reading& reading);
absl::Status WriteDimacs(Exporter& out);

bool IsMetis(const Sample& sample);
absl::Status ReadMetis(Reading& reading);
absl::Status WriteMetis(Exporter& out);

bool IsMatrix(const Sample& sample);
absl::Status ReadMatrix(Reading& reading);

bool IsKonect(const Sample& sample);
absl::Status ReadKonect(Reading& reading);

bool IsCsv(const Sample& sample);
absl::Status ReadEdgeTable(Reading& reading);
absl::Status WriteEdgeList(Exporter& out);
absl::Status WriteCsv(Exporter& out);

}  // namespace cutd
