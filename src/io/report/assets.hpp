// The other files of this folder, as embed.cmake builds them in.
#pragma once

#include <string_view>

namespace kconnect::writing::assets {

extern const std::string_view page;  ///< With {{slots}} to fill.
extern const std::string_view style;
extern const std::string_view script;
extern const std::string_view land;

}  // namespace kconnect::writing::assets
