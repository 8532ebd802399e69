#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "kconnect/problem.hpp"

namespace kconnect::writing {

/// The JSON result keeps names exactly, for programs. XML cannot hold control characters, and most formats would pass
/// them on to a terminal.
enum class Controls { keep, picture };

/// `text` as valid UTF-8: a stray byte is taken for Latin-1. Controls::picture turns each control character but tab
/// and line feed into its symbol (such as ␛), or into U+FFFD where it has none.
std::string legible(std::string_view text, Controls controls);

/// A legible name for each site, none empty and no two alike, since every format gives a link's ends by name.
/// A name that is taken gets "#2", "#3" and so on; an empty one becomes the site's number.
/// With Controls::picture, names are alike if reading would take them for one: it ignores spacing and how accents
/// are composed.
std::vector<std::string> distinct_names(const std::vector<Site>& sites, Controls controls);

}  // namespace kconnect::writing
