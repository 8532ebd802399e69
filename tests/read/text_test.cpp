#include <cstdio>

#include "read/reading.hpp"

namespace kconnect::testing {
namespace {

using namespace std::string_literals;
using ReadText = Reading;

std::string wide_bytes(std::u32string_view text, int width, bool big_endian) {
  std::string bytes;
  for (const char32_t unit : text) {
    for (int i = 0; i < width; ++i) bytes += static_cast<char>(unit >> (8 * (big_endian ? width - 1 - i : i)));
  }
  return bytes;
}

TEST_F(ReadText, EveryUnicodeEncodingGivesTheSameNames) {
  const std::u32string text = U"source,target,cost\r\nKöln,Łódź,3\r\n";
  for (const bool big_endian : {false, true}) {
    EXPECT_EQ(links(wide_bytes(U"\uFEFF" + text, 2, big_endian)), "Köln-Łódź:3");
    EXPECT_EQ(links(wide_bytes(U"\uFEFF" + text, 4, big_endian)), "Köln-Łódź:3");
    EXPECT_EQ(links(wide_bytes(text, 2, big_endian)), "Köln-Łódź:3");
  }
  EXPECT_EQ(links("\uFEFFsource,target,cost\rKöln,Łódź,3"), "Köln-Łódź:3");
  EXPECT_TRUE(refuses(wide_bytes(U"\uFEFF" + text, 2, false) + "x", {"line 3", "UTF-16LE"}));
}

TEST_F(ReadText, ACodePageIsWindows1252UnlessNamed) {
  const std::string text = "source,target,cost\nK\xF6ln,\xA3\x80,3\n";
  EXPECT_EQ(links(text), "Köln-£€:3");
  EXPECT_TRUE(warns(text, {"line 2", "Windows-1252", "--encoding"}));
  EXPECT_EQ(sites("source,target,cost\nK\xF6ln,a,3\nKöln,b,4\n"), "Köln a b");
  options.encoding = "windows-1250";
  EXPECT_EQ(links(text), "Köln-Ł€:3");
  EXPECT_TRUE(input(text).warnings.empty());
  options.encoding = "windows-1258";  // This decoder holds back each letter in case an accent follows.
  EXPECT_EQ(links("cost,source,target\n3,\xF4,ab"), "ô-ab:3");
  options.encoding = "klingon";
  EXPECT_TRUE(refuses("source,target,cost\na,b,1\n", {"unknown encoding", "klingon"}));
}

TEST_F(ReadText, XmlDeclaresItsEncoding) {
  options.need_costs = false;
  EXPECT_EQ(sites("<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xA3'/></graph></graphml>"),
            "Ł");
}

TEST_F(ReadText, WhatIsNotTextIsNamed) {
  EXPECT_TRUE(refuses("", {"input", "empty"}));
  EXPECT_TRUE(refuses("PK\x03\x04rest", {"zip archive"}));
  EXPECT_TRUE(refuses("\x1F\x8B\x08", {"gzip"}));
  EXPECT_TRUE(refuses("source,target,cost\na,b\0,1\n"s, {"line 2", "zero byte"}));
  EXPECT_THROW(read(folder / "absent.csv"), InputError);
  EXPECT_THROW(read(folder), InputError);
  EXPECT_THROW(read("/dev/zero"), InputError);
}

TEST_F(ReadText, LimitsAreStated) {
  std::filesystem::resize_file(file("", "sparse"), std::uintmax_t{600} << 20U);
  options.existing = {folder / "sparse"};
  EXPECT_TRUE(refuses("source,target,cost\na,b,1\n", {"sparse", "limit of 512 MiB"}));
  options.existing.clear();
  EXPECT_TRUE(refuses("{\"links\":" + repeated("[", 100000), {"limit of 100"}));
  EXPECT_TRUE(refuses("graph [" + repeated(" a [", 100000), {"limit of 100"}));
  EXPECT_TRUE(refuses("<graphml>" + repeated("<a>", 10000) + repeated("</a>", 10000) + "</graphml>", {"limit of 100"}));
  EXPECT_TRUE(refuses("source,target,cost\n" + repeated("a", 1001) + ",b,1\n", {"line 2", "limit of 1000 bytes"}));
  EXPECT_TRUE(refuses("source,target,cost\na,b,1" + repeated(",", 100001), {"line 2", "limit of 100000"}));
}

TEST_F(ReadText, MessagesCannotDriveTheTerminal) {
  EXPECT_TRUE(refuses("source,target,cost\na,b,\x1B[2J\u009B\n", {"\\x1b[2J\\x9b"}));
}

TEST_F(ReadText, ACodeFenceIsDropped) {
  EXPECT_EQ(links("```json\n{\"links\": [{\"source\": 1, \"target\": 2, \"cost\": 3}]}\n```\n"), "1-2:3");
}

TEST_F(ReadText, StandardInput) {
  ASSERT_NE(std::freopen(file("source,target,cost\na,b,1\n").c_str(), "rb", stdin), nullptr);
  EXPECT_EQ(links_of(read("-").problem), "a-b:1");
  options.existing = {"-"};
  EXPECT_THROW(read("-", options), InputError);
}

TEST_F(ReadText, TheFormatComesFromTheContentUnlessGiven) {
  EXPECT_EQ(links("source,target,cost\ngraph [1],b,1\n"), "graph [1]-b:1");
  EXPECT_EQ(links_of(read(file("source,target,cost\na,b,1\n", "LINKS.TXT")).problem), "a-b:1");
  options.format = "gml";
  EXPECT_TRUE(refuses("source,target,cost\na,b,1\n", {"no graph"}));
  options.format = "xlsx";
  EXPECT_TRUE(refuses("a", {"unknown format"}));
}

// A truncated file is an error, or for the formats without an end mark at worst a shorter file: never another fault.
TEST_F(ReadText, EveryPrefixOfEverySampleIsReadOrRefused) {
  int samples = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(KCONNECT_SOURCE_DIR "/fuzz/seeds")) {
    const std::string kind = entry.path().parent_path().filename().string();
    if (!entry.is_regular_file() || kind == "certificate" || kind == "crs" || kind == "wkt") continue;
    ++samples;
    std::ostringstream whole;
    whole << std::ifstream(entry.path()).rdbuf();
    const std::string text = whole.str();
    const std::string name = entry.path().filename().string();
    options.metric = "unit";
    EXPECT_NO_THROW(read(entry.path(), options)) << name;
    const bool has_end_mark = kind == "gml" || kind == "json" || kind == "xml";
    for (std::size_t size = 0; size + 1 < text.size(); size += 3) {
      try {
        read(file(text.substr(0, size), name));
        EXPECT_FALSE(has_end_mark) << name << " cut to " << size;
      } catch (const InputError& error) {
        EXPECT_TRUE(mentions(error.what(), {name}));
      }
    }
  }
  EXPECT_GE(samples, 12);
}

}  // namespace
}  // namespace kconnect::testing
