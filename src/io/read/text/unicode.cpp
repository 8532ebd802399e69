#include "io/read/text/unicode.hpp"

#include <algorithm>
#include <array>

#include "io/read/text/text.hpp"

namespace kconnect::reading {
namespace {

struct Accent {
  char32_t mark;
  std::u32string_view pairs;  // Each accented letter, followed by its base.
};

constexpr std::array<Accent, 14> accents = {{
    {0x300, U"ÀAÈEÌIÒOÙUàaèeìiòoùu"},
    {0x301, U"ÁAÉEÍIÓOÚUÝYáaéeíióoúuýyĆCćcĹLĺlŃNńnŔRŕrŚSśsŹZźz"},
    {0x302, U"ÂAÊEÎIÔOÛUâaêeîiôoûuĈCĉcĜGĝgĤHĥhĴJĵjŜSŝsŴWŵwŶYŷy"},
    {0x303, U"ÃAÑNÕOãañnõoĨIĩiŨUũu"},
    {0x304, U"ĀAāaĒEēeĪIīiŌOōoŪUūu"},
    {0x306, U"ĂAăaĔEĕeĞGğgĬIĭiŎOŏoŬUŭu"},
    {0x307, U"ĊCċcĖEėeĠGġgİIŻZżz"},
    {0x308, U"ÄAËEÏIÖOÜUäaëeïiöoüuÿyŸY"},
    {0x30A, U"ÅAåaŮUůu"},
    {0x30B, U"ŐOőoŰUűu"},
    {0x30C, U"ČCčcĎDďdĚEěeĽLľlŇNňnŘRřrŠSšsŤTťtŽZžz"},
    {0x326, U"ȘSșsȚTțt"},
    {0x327, U"ÇCçcĢGģgĶKķkĻLļlŅNņnŖRŗrŞSşsŢTţt"},
    {0x328, U"ĄAąaĘEęeĮIįiŲUųu"},
}};

constexpr char32_t last_accented = 0x21B;

char32_t plain_space(char32_t code) { return code == 0xA0 || code == 0x202F || code == 0x3000 ? U' ' : code; }

char32_t folded(char32_t code) {
  if (code >= 0xFF01 && code <= 0xFF5E) code -= 0xFEE0;  // Full width.
  if (code == 0x2018 || code == 0x2019) return U'\'';
  if ((code >= 0x2010 && code <= 0x2014) || code == 0x2212) return U'-';
  const bool latin = (code >= U'A' && code <= U'Z') || (code >= 0xC0 && code <= 0xDE && code != 0xD7);
  if (latin || (code >= 0x391 && code <= 0x3A9) || (code >= 0x410 && code <= 0x42F)) return code + 0x20;
  if (code >= 0x400 && code <= 0x40F) return code + 0x50;
  if (code == U'Ł' || code == U'Đ' || code == U'Œ') return code + 1;
  return code == U'\t' ? U' ' : plain_space(code);
}

// Splits accents from their letters and passes each character through `change`.
std::string decomposed(std::string_view name, char32_t (*change)(char32_t)) {
  std::string key;
  for (; !name.empty() && is_ascii(name.front()); name.remove_prefix(1)) key += static_cast<char>(change(name.front()));
  while (!name.empty()) {
    auto [code, size] = first_character(name);
    name.remove_prefix(std::max<std::size_t>(size, 1));
    char32_t mark = 0;
    for (std::size_t i = 0; i < accents.size() && code >= 0xC0 && code <= last_accented; ++i) {
      const std::size_t at = accents[i].pairs.find(code);
      if (at == std::u32string_view::npos) continue;
      code = accents[i].pairs[at + 1];
      mark = accents[i].mark;
    }
    append_utf8(key, change(code));
    if (mark != 0) append_utf8(key, mark);
  }
  return key;
}

}  // namespace

Character first_character(std::string_view text) {
  const char32_t lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1};
  std::size_t size = 2;
  if (lead >= 0xE0) size = lead >= 0xF0 ? 4 : 3;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return {lead, 0};
  char32_t code = lead & (0x7FU >> size);
  for (std::size_t i = 1; i < size; ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    if ((byte & 0xC0U) != 0x80) return {lead, 0};
    code = code << 6U | (byte & 0x3FU);
  }
  const bool overlong = (size == 3 && code < 0x800) || (size == 4 && code < 0x10000);
  if (overlong || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return {lead, 0};
  return {code, size};
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const std::size_t size = is_ascii(text.front()) ? 1 : first_character(text).size;
    if (size == 0) return false;
    text.remove_prefix(size);
  }
  return true;
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  unsigned tail = 1;
  if (code >= 0x800) tail = code >= 0x10000 ? 3 : 2;
  text += static_cast<char>((0xFF80U >> tail & 0xFFU) | code >> (6 * tail));
  while (tail-- > 0) text += static_cast<char>(0x80U | (code >> (6 * tail) & 0x3FU));
}

std::string visual_key(std::string_view name) { return decomposed(name, plain_space); }

std::string loose_key(std::string_view name) {
  std::string key = decomposed(name, folded);
  key.erase(std::unique(key.begin(), key.end(), [](char a, char b) { return a == ' ' && b == ' '; }), key.end());
  return std::string(trim(key));
}

}  // namespace kconnect::reading
