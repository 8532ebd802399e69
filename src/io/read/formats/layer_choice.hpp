// --layer: a name, or several with commas between them. It applies to each file that has such layers, and one must.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/read/network/network.hpp"

namespace kconnect::reading {

/// The indices of the `names` that the option gives.
std::vector<std::size_t> chosen_layers(const std::vector<std::string>& names, Context& context);

/// For a file that cannot be read without a choice. Throws InputError.
[[noreturn]] void refuse_layer_choice(std::string_view file, const std::vector<std::string>& names,
                                      const Context& context);

/// Throws InputError for a name that no file had.
void require_named_layers(const Context& context, std::string_view file);

}  // namespace kconnect::reading
