// A hash may speed up a comparison, but never decides one.
#include <gtest/gtest.h>

#include "inequalities/parity.hpp"
#include "inequalities/sp_partition.hpp"
#include "kconnect/error.hpp"
#include "search/snapshot_format.hpp"
#include "solve/generators.hpp"

namespace kconnect::testing {
namespace {

const Requirement three_paths{3, Failures::node};

Row partition_of(const Parts& parts, const std::vector<int>& failed = {}, const std::vector<Edge>& links = {}) {
  return std::make_shared<Partition>(links.empty() ? Part::partition : Part::f, three_paths, parts, failed, links);
}

TEST(RowIdentity, TheOrderOfADescriptionMeansNothing) {
  const Edge a{0, 7, 1, 4};
  const Edge b{1, 8, 1, 2};
  EXPECT_TRUE(partition_of({{3, 1}, {0}}, {5}, {a, b})->same_as(*partition_of({{0}, {1, 3}}, {5}, {b, a})));
  EXPECT_TRUE(SpPartition(three_paths, {{0}, {1}, {2}}, {{5}, {}, {}, {}})
                  .same_as(SpPartition(three_paths, {{2}, {1}, {0}}, {{}, {}, {}, {5}})));
  const auto cut = [](int site) { return make_cut(9, three_paths, {site, site + 1}); };
  EXPECT_TRUE(Parity(three_paths, {4}, {cut(0), cut(2)}, {}).same_as(Parity(three_paths, {4}, {cut(2), cut(0)}, {})));
}

TEST(RowIdentity, DifferentRowsStayApartWhenAllHashesCollide) {
  struct Colliding final : ValidInequality {
    explicit Colliding(const std::vector<int>& sites) : ValidInequality(Part::cut) { add_members(sites, 2); }
    [[nodiscard]] int coefficient(int label, int other_label) const override { return label != other_label ? 1 : 0; }
    [[nodiscard]] int share(int label) const override { return label != 0 ? 1 : 0; }
    void save(RowWriter& /*out*/) const override {}
    void certify(RowWriter& /*out*/) const override {}
  };
  RowSet rows;
  for (const std::vector<int>& sites : Parts{{0, 1}, {0, 2}, {0, 1}, {0}}) {
    EXPECT_EQ((*rows.insert(std::make_shared<Colliding>(sites)).first)->hash(), 0U);
  }
  EXPECT_EQ(rows.size(), 3U);
}

TEST(RowIdentity, EveryCutOfSixSitesIsItsOwnRow) {
  RowSet rows;
  std::size_t made = 0;
  for (int failed = -1; failed < 6; ++failed) {
    for (int mask = 1; mask < 64; ++mask) {
      std::vector<int> set;
      for (int site = 0; site < 6; ++site) {
        if ((mask >> site & 1) != 0) set.push_back(site);
      }
      if (failed >= 0 && (mask >> failed & 1) != 0) continue;
      rows.insert(make_cut(20, three_paths, set, failed < 0 ? std::vector<int>{} : std::vector{failed}));
      ++made;
    }
  }
  EXPECT_EQ(rows.size(), made);
}

TEST(CheckpointIdentity, AnEqualFingerprintDoesNotMakeItTheSameProblem) {
  Problem problem = Generator(1).listed(6, 1, Costs::integers);
  const Instance instance(problem, three_paths);
  const SnapshotFormat file(instance, SnapshotFormat::Use::file);
  // It has the same fingerprint, and other numbers to compare: none.
  const SnapshotFormat message(instance, SnapshotFormat::Use::message);
  EXPECT_NO_THROW((void)file.decode(file.encode({})));
  EXPECT_THROW((void)message.decode(file.encode({})), InputError);
}

}  // namespace
}  // namespace kconnect::testing
