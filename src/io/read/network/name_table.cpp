#include "io/read/network/name_table.hpp"

#include <utility>

#include "io/read/text/large_pages.hpp"
#include "model/hash.hpp"

namespace kconnect::reading {

NameTable::Key NameTable::key_of(const std::string& name) {
  std::uint64_t low = name.size();
  std::uint64_t high = 0;
  for (const char c : name) {
    high = high << 8U | low >> 56U;
    low = low << 8U | static_cast<unsigned char>(c);
  }
  return {low, high};
}

std::size_t NameTable::home_of(const Key& key) const { return mix(key[0] + 31 * key[1]) & (slots_.size() - 1); }

std::size_t NameTable::slot_of(const Key& key) const {
  for (std::size_t at = home_of(key);; at = (at + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[at];
    if (slot.matches.first < 0 || (slot.key[0] == key[0] && slot.key[1] == key[1])) return at;
  }
}

void NameTable::grow() {
  const std::vector<Slot> old = std::exchange(slots_, {});
  reserve_in_large_pages(slots_, 2 * old.size());
  slots_.resize(2 * old.size());
  for (const Slot& slot : old) {
    if (slot.matches.first >= 0) slots_[slot_of(slot.key)] = slot;
  }
}

void NameTable::add(const std::string& name, int site) {
  if (!is_short(name)) return long_names_[name].add(site);
  if (2 * (short_names_ + 1) > slots_.size()) grow();
  const Key key = key_of(name);
  Slot& slot = slots_[slot_of(key)];
  short_names_ += slot.matches.first < 0 ? 1 : 0;
  slot.key = key;
  slot.matches.add(site);
}

Matches NameTable::find(const std::string& name) const {
  if (is_short(name)) return slots_[slot_of(key_of(name))].matches;
  const auto found = long_names_.find(name);
  return found == long_names_.end() ? Matches{} : found->second;
}

const void* NameTable::address_for(const std::string& name) const {
  return &slots_[is_short(name) ? home_of(key_of(name)) : 0];
}

}  // namespace kconnect::reading
