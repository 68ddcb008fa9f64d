// Users' UTF-8 text, written so that the reader of a file takes it as text and as nothing else.
#pragma once

#include <string>
#include <string_view>

namespace cutd {

// Quoted where need be. Text that a spreadsheet would run as a formula gets a leading apostrophe;
// a signed number does not. So that this can be undone, such text after apostrophes gets one too.
void AppendCsvField(std::string_view text, std::string& out);
bool NeedsFormulaGuard(std::string_view text);
// The text of a field that may have got that apostrophe.
std::string_view WithoutFormulaGuard(std::string_view field);

// Whether a name needs quotes so as not to be read as a whole number that a float printed.
bool MayPassForFloat(std::string_view text);

// With its quotes.
void AppendJsonString(std::string_view text, std::string& out);

// XML has no way to spell most control characters, U+FFFE and U+FFFF.
bool FitsXml(std::string_view text);
// For an element's content or a quoted attribute. The text fits XML.
void AppendXmlText(std::string_view text, std::string& out);

}  // namespace cutd
