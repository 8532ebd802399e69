// Whether the names that lines give their ends are those of the sites. A map's properties are free text: "from" may be
// a key that the points hold under any title, or a street or a date.
#pragma once

#include <string_view>
#include <unordered_set>

#include "io/read/network/files.hpp"
#include "io/read/network/records.hpp"

namespace kconnect::reading {

using EndNames = std::unordered_set<std::string_view>;

/// Of the links that name both ends.
EndNames named_ends(const Network& network);
/// How many of them are a name, a label or an alias of one of the network's sites.
std::size_t known_ends(const EndNames& ends, const Network& network);

/// Notes as the network's `keys` the columns that tell its sites apart. Record i describes site i.
void note_keys(const Records& records, Network& network);
/// If the sites' names do not cover the ends and a key does, that key becomes their names.
void name_sites_by_key(const EndNames& ends, Network& network);

/// If every link is drawn, each forgets the names of its ends, and goes by the ends of its route. Returns whether so.
bool go_by_drawing(Network& network);

/// The same two remedies, for lines that are in other files than their sites.
void match_other_files(Files& files, Context& context);

}  // namespace kconnect::reading
