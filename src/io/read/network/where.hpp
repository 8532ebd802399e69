// Which rows count: --where, and the warning that suggests it.
#pragma once

#include <vector>

#include "io/read/network/columns.hpp"
#include "io/read/network/network.hpp"

namespace kconnect::reading {

class Records;

enum class Subject { sites, links };

/// Throws InputError unless each of the options' conditions is well formed.
void require_sound_conditions(const ReadOptions& options);

/// The records that --where leaves out, ascending. A condition that no site of the network meets is one on its links,
/// which may well have a column of the same title.
std::vector<std::size_t> unwanted_records(const Records& records, const Columns& columns, Subject subject,
                                          Context& context);

/// Warns if a column that no option names says that some of the wanted records are not in use.
void warn_of_records_not_in_use(const Records& records, const Columns& columns, Subject subject,
                                const std::vector<std::size_t>& unwanted, std::string_view file, Context& context);

/// Throws InputError for a condition whose column no file had, or that asks for a value that no row had.
void require_conditions_met(const Context& context, std::string_view file);

/// Removes the sites and links that are marked as left out.
void remove_left_out(Network& network);

}  // namespace kconnect::reading
