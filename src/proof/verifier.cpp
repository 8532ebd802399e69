// The checks behind each status: a design gives an upper bound, a tree a lower one, a bottleneck infeasibility.
#include "proof/verifier.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <limits>
#include <system_error>
#include <unordered_set>
#include <utility>

#include "kconnect/error.hpp"
#include "model/deadline.hpp"
#include "model/normal_form.hpp"
#include "model/orientation.hpp"
#include "model/pair_sieve.hpp"
#include "model/skeleton.hpp"
#include "model/tolerance.hpp"
#include "proof/claim.hpp"
#include "proof/graphs.hpp"
#include "proof/rows.hpp"
#include "proof/tree.hpp"

namespace kconnect {
namespace proof {
namespace {

mpq_class exact_cost(const std::vector<Edge>& links) {
  mpq_class sum;
  for (const Edge& link : links) sum += link.cost;
  return sum;
}

/// Whether the fixed links and these candidates meet a general requirement.
bool serves(const Instance& given, int k, const Design& bought) {
  const NormalForm form(given, k, NormalForm::Split::only_for_best_effort);
  std::vector<Edge> links = form.image(bought);
  for (const Link& link : form.problem().links) {
    if (link.existing) links.push_back({link.source, link.target});
  }
  return survives(static_cast<int>(form.problem().sites.size()), links, form.requirement());
}

void check_problem(const Instance& instance, int k, const Certificate& proof) {
  const Requirement& asked = instance.requirement();
  require(proof.model.has_value() != is_plain(instance.problem(), k, asked.failures),
          "the certificate is for a problem {} needs per site, supplies, reliable sites or best effort",
          proof.model ? "with" : "without");
  require(proof.requirement.k == asked.k, "the certificate is for k = {}, not {}", proof.requirement.k, asked.k);
  require(proof.requirement.failures == asked.failures, "the certificate is for {} failures",
          asked.nodes_fail() ? "link" : "node");
  require(proof.sites == instance.size(), "the certificate is for {} sites, not {}", proof.sites, instance.size());
}

void check_design(const Instance& instance, int k, const Certificate& proof, double stated_cost, double bound) {
  std::vector<Edge> links;
  std::unordered_set<EdgeId> bought;
  for (const EdgeId id : proof.design) {
    const auto link = instance.candidate(id);
    if (!link) throw Rejection(fmt::format("the design's link {} is not a candidate", id));
    require(bought.insert(id).second, "the design buys link {} twice", id);
    links.push_back(*link);
  }
  if (proof.model) {
    require(serves(instance, k, links), "the design does not meet the requirement");
  } else {
    links.insert(links.end(), instance.fixed().begin(), instance.fixed().end());
    require(survives(instance.size(), links, instance.requirement()), "the design is not {}-{}-connected",
            instance.requirement().k, instance.requirement().nodes_fail() ? "node" : "link");
  }

  const mpq_class offset = exact_offset(instance);
  const mpq_class cost = exact_cost(links) + offset;
  const mpq_class absolute = cost - 2 * offset;
  const bool exact = instance.integer_costs() && absolute < tolerance::exact_integers_end;
  require(abs(cost - stated_cost) <= absolute * (exact ? 0 : tolerance::cost_rounding), "the design costs {}, not {}",
          cost.get_d(), stated_cost);
  if (proof.status != Status::optimal) return;
  const mpq_class gap = cost - bound;
  require(
      gap <= 0 || (!exact && (gap <= abs(cost) * tolerance::optimal_gap || gap <= absolute * tolerance::cancelled_gap)),
      "the bound {} does not make a design of cost {} optimal", bound, stated_cost);
}

void check_bound(const Instance& instance, Certificate& proof, double bound) {
  Rows rows(instance);
  for (Row& row : proof.rows) within("row", rows.size(), [&] { rows.add(std::move(row)); });
  const Claim claim(instance, bound);
  if (instance.requirement().needs || (instance.requirement().k > 1 && instance.size() > 1)) {
    check_tree(instance, proof.nodes, rows, claim);
  } else if (const auto tree = cheapest_tree(instance)) {
    const mpq_class cost = exact_cost(*tree);
    if (!claim.reached_by(cost)) claim.fall_short("the minimum spanning tree", cost.get_d());
  }
}

// The split into blocks asks no more than the requirement does, so a bound for it is a bound.
void check_general_bound(const Instance& given, int k, Certificate& proof, double bound) {
  const NormalForm form(given, k);
  const Instance normal = given.restated(form.problem(), form.requirement());
  if (proof.model == Certificate::Model::links) return check_bound(normal, proof, bound);
  require(can_be_oriented(normal), "this problem has no model \"arcs\"");
  const Orientation orientation(normal);
  check_bound(normal.restated(orientation.problem(), orientation.requirement()), proof, bound);
}

void check_generally_infeasible(const Instance& given, int k) {
  Design all = pair_skeleton(given, given.requirement().k);
  all.insert(all.end(), given.listed().begin(), given.listed().end());
  require(!serves(given, k, all), "all the candidates together are a design");
}

void check_infeasible(const Instance& instance, const std::optional<Row>& bottleneck) {
  if (instance.requirement().nodes_fail() && instance.size() <= instance.requirement().k) return;
  if (!bottleneck || bottleneck->type != Row::Type::cut) throw Rejection("infeasibility needs a cut as its bottleneck");
  Rows rows(instance);
  const std::int64_t needed = rows.rhs(within("bottleneck row", 0, [&] { return rows.add(*bottleneck); }));
  std::vector<int> side(instance.size(), -1);
  for (const int site : bottleneck->parts[0]) side[site] = 1;
  for (const int site : bottleneck->failed) side[site] = 0;
  std::int64_t crossing = 0;
  const auto count = [&](const Edge& link) {
    crossing += side[link.u] * side[link.v] < 0 ? 1 : 0;
    return true;
  };
  std::ranges::for_each(instance.fixed_and_listed(), count);
  // One unit is more than any cost, and is taken back from the pairs within a side.
  Allowances across{
      std::numeric_limits<double>::max_exponent, 1, std::vector<Allowances::Units>(side.size()), {{{}, 1}, {{}, 1}}};
  for (int site = 0; site < instance.size(); ++site) across.rebates[side[site] > 0 ? 1 : 0].sites.push_back(site);
  PairSieve(instance).sift(across, count);
  require(crossing < needed, "{} links cross the bottleneck, and {} are enough", crossing, needed);
}

void check_status(const Instance& instance, int k, Certificate& proof) {
  const bool has_design = proof.status == Status::optimal || proof.status == Status::feasible;
  require(proof.cost.has_value() == has_design, "the status does not go with {} cost", has_design ? "no" : "a");
  require(proof.bound.has_value() == (proof.status != Status::infeasible), "the status does not go with {} bound",
          proof.bound ? "a" : "no");
  if (!proof.bound)
    return proof.model ? check_generally_infeasible(instance, k) : check_infeasible(instance, proof.bottleneck);
  if (proof.cost) check_design(instance, k, proof, *proof.cost, *proof.bound);
  proof.model ? check_general_bound(instance, k, proof, *proof.bound) : check_bound(instance, proof, *proof.bound);
}

}  // namespace

Verdict judge(const Instance& instance, Certificate certificate) {
  return judge(instance, instance.requirement().k, std::move(certificate));
}

Verdict judge(const Instance& instance, int k, Certificate certificate) {
  Verdict verdict;
  verdict.k = instance.requirement().k;
  verdict.failures = instance.requirement().failures;
  try {
    check_problem(instance, k, certificate);
    check_status(instance, k, certificate);
  } catch (const Rejection& rejection) {
    verdict.reason = rejection.what();
    return verdict;
  }
  verdict.verified = true;
  verdict.status = certificate.status;
  verdict.cost = certificate.cost;
  verdict.bound = certificate.bound;
  return verdict;
}

}  // namespace proof

Verdict verify(const Problem& problem, const std::filesystem::path& certificate, int k, Failures failures) {
  const Stopwatch clock;
  const Instance instance = given_instance(problem, k, failures);
  std::ifstream file(certificate, std::ios::binary);
  if (!file) {
    throw InputError(fmt::format("cannot read {}: {}", certificate.string(), std::generic_category().message(errno)));
  }
  Verdict verdict = proof::judge(instance, k, proof::read_certificate(file, certificate.string()));
  verdict.seconds = clock.seconds();
  return verdict;
}

}  // namespace kconnect
