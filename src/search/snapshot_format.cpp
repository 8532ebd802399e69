#include "search/snapshot_format.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>
#include <unordered_map>

#include "inequalities/storage.hpp"
#include "model/distance.hpp"
#include "model/hash.hpp"
#include "search/bytes.hpp"
#include "search/forced_links.hpp"
#include "search/row_numbering.hpp"

namespace kconnect {
namespace {

constexpr std::string_view magic = "kconnect checkpoint\n";
constexpr int version = 1;

std::uint64_t checksum(std::string_view bytes) {
  std::uint64_t sum = mix(bytes.size());
  ByteReader words(bytes);
  for (std::size_t word = 0; word < bytes.size() / 8; ++word) sum = mix(sum + words.word());
  for (const char byte : bytes.substr(bytes.size() / 8 * 8)) sum = mix(sum + static_cast<unsigned char>(byte));
  return sum;
}

/// Visits the numbers that decide the designs and their costs. Names do not.
template <class Visit>
void for_each_number(const Instance& instance, Visit visit) {
  const Problem& problem = instance.problem();
  if (const auto& needs = instance.requirement().needs) {
    for (int site = 0; site < needs->size(); ++site) {
      for (const int value : {needs->need[site], needs->can_fail[site] != 0 ? 1 : 0, needs->group[site]}) visit(value);
    }
  }
  for (const Link& link : problem.links) {
    for (const int value : {link.source, link.target, link.existing ? 1 : 0}) visit(value);
    visit(link.existing ? 0 : link.cost);
  }
  if (!problem.all_pairs) return;
  visit(static_cast<int>(problem.metric));
  visit(problem.max_length);
  if (ruler_of(problem) != problem.metric) visit(static_cast<int>(ruler_of(problem)));
  for (const double cost : problem.matrix) visit(cost);
  if (!needs_coordinates(ruler_of(problem))) return;
  for (const Site& site : problem.sites) {
    visit(site.position ? 1 : 0);
    const Point at = site.position.value_or(Point{});
    for (const double value : {at.x, at.y, at.z}) visit(value);
  }
}

std::uint64_t fingerprint_of(const Instance& instance) {
  const Problem& problem = instance.problem();
  std::uint64_t sum = mix(problem.sites.size(), problem.links.size());
  for_each_number(instance, [&](double value) { sum = mix(sum + std::bit_cast<std::uint64_t>(value + 0.0)); });
  return sum;
}

/// Equal for two problems only if all their numbers are.
std::string bytes_of(const Instance& instance) {
  const Problem& problem = instance.problem();
  ByteWriter out;
  out.integer(std::ssize(problem.sites));
  out.integer(std::ssize(problem.links));
  for_each_number(instance, [&](double value) {
    const bool short_form = std::abs(value) < 0x1p53 && value == std::floor(value);
    out.integer(short_form ? 2 * static_cast<std::int64_t>(value) : 1);
    if (!short_form) out.real(value);
  });
  return std::move(out.bytes);
}

/// Lists of sites, links and rows, the last by their numbers. Their order alone says what they mean.
class ListWriter final : public RowWriter {
 public:
  ListWriter(ByteWriter& out, RowNumbering& numbering) : out_(out), numbering_(numbering) {}

  void type(std::string_view /*name*/) override {}
  void sites(std::string_view /*key*/, const std::vector<int>& items) override {
    out_.list(items, [&](int site) { out_.integer(site); });
  }
  void lists(std::string_view key, const Parts& items) override {
    out_.list(items, [&](const std::vector<int>& part) { sites(key, part); });
  }
  void links(std::string_view /*key*/, const std::vector<Edge>& items) override {
    out_.list(items, [&](const Edge& link) { out_.integer(link.id); });
  }
  void rows(std::string_view /*key*/, const std::vector<Row>& items) override {
    out_.list(items, [&](const Row& row) { out_.integer(numbering_.number(row)); });
  }

 private:
  ByteWriter& out_;
  RowNumbering& numbering_;
};

/// Values that several others share, each written once. Number 0 is null.
struct Table {
  template <class Value, class Write>
  std::int64_t number(const std::shared_ptr<const Value>& value, Write write) {
    if (!value) return 0;
    if (const auto found = numbers.find(value.get()); found != numbers.end()) return found->second;
    write(*value, out);
    const std::int64_t next = std::ssize(numbers) + 1;
    return numbers[value.get()] = next;
  }

  ByteWriter out;
  std::unordered_map<const void*, std::int64_t> numbers;
};

class Encoder {
 public:
  explicit Encoder(const Instance& instance) : forced_(instance.forced()), sites_(instance.size()) {}

  void write(const Snapshot& snapshot, ByteWriter& file) {
    ByteWriter body;
    Design design = snapshot.design;
    design.insert(design.end(), forced_.begin(), forced_.end());
    ListWriter(body, rows_).links("design", design);
    body.list(snapshot.open, [&](const Subproblem& open) {
      body.integer(decision(open.last));
      body.real(open.bound);
      body.real(open.estimate);
      body.integer(start(open.start));
    });
    body.real(snapshot.settled_bound);
    body.real(snapshot.root_bound.value_or(-1));
    body.integer(snapshot.nodes);
    steps(body, snapshot.root_steps);
    body.flag(snapshot.has_proof);
    body.list(snapshot.proof, [&](const auto& visit) {
      body.list(visit->address, [&](char side) { body.flag(side == '1'); });
      steps(body, visit->steps);
      body.flag(visit->branch.has_value());
      if (visit->branch) branch(body, *visit->branch);
      body.real(visit->seconds);
    });
    ListWriter(body, rows_).links("forced", forced_);

    ListWriter fields(file, rows_);
    file.list(rows_.rows(), [&](const Row& row) {
      file.integer(static_cast<int>(row->family()));
      row->save(fields);
    });
    for (const Table* table : {&steps_, &decisions_, &starts_}) {
      file.integer(std::ssize(table->numbers));
      file.bytes += table->out.bytes;
    }
    file.bytes += body.bytes;
  }

 private:
  void branch(ByteWriter& out, const Branch& split) {
    out.flag(split.set != nullptr);
    out.integer(split.set ? rows_.number(split.set) : split.link.id);
    out.integer(split.at_most);
  }

  void steps(ByteWriter& body, const std::vector<Step>& list) {
    body.list(list, [&](const Step& step) {
      body.integer(steps_.number(step, [&](const Multipliers& multipliers, ByteWriter& out) {
        out.integer(multipliers.exponent);
        out.real(multipliers.bound);
        for (const std::int64_t value : multipliers.degrees) out.integer(value);
        out.list(multipliers.terms, [&](const Multipliers::Term& term) {
          const Constraint& constraint = term.constraint;
          for (const int value : {rows_.number(constraint.row), constraint.rhs, constraint.sign, constraint.depth}) {
            out.integer(value);
          }
          out.integer(term.value);
        });
      }));
    });
  }

  std::int64_t decision(const std::shared_ptr<const Decision>& last) {
    return decisions_.number(last, [&](const Decision& entry, ByteWriter& out) {
      out.integer(decision(entry.above));
      branch(out, entry.branch);
      out.flag(entry.second);
    });
  }

  std::int64_t start(const std::shared_ptr<const WarmStart>& warm) {
    return starts_.number(warm, [&](const WarmStart& entry, ByteWriter& out) {
      ListWriter lists(out, rows_);
      lists.rows("rows", entry.rows);
      out.list(entry.binding_depths, [&](int depth) { out.integer(depth); });
      lists.links("basic", entry.basic);
      lists.links("at one", entry.at_one);
      for (int site = 0; site < sites_; ++site) {
        out.flag(entry.basic_surplus[site]);
        out.flag(entry.basic_degree_row[site]);
      }
    });
  }

  const Design& forced_;
  int sites_;
  RowNumbering rows_;
  Table steps_;
  Table decisions_;
  Table starts_;
};

// Braced lists are evaluated from left to right, which the readers below rely on.
class Decoder final : RowReader {
 public:
  Decoder(const Instance& instance, ByteReader& in) : instance_(instance), in_(in) {
    for (const Edge& edge : instance.fixed()) fixed_.emplace(edge.id, edge);
  }

  Snapshot read() {
    in_.each([&] { rows_.push_back(row()); });
    in_.each([&] { steps_.push_back(std::make_shared<const Multipliers>(multipliers())); });
    in_.each([&] {
      decisions_.push_back(std::make_shared<const Decision>(Decision{from(decisions_), branch(), in_.flag(), nullptr}));
    });
    in_.each([&] { starts_.push_back(std::make_shared<const WarmStart>(start())); });

    Snapshot snapshot;
    snapshot.design = links();
    snapshot.open = in_.list([&] { return Subproblem{from(decisions_), in_.real(), in_.real(), from(starts_)}; });
    snapshot.settled_bound = in_.real();
    if (const double bound = in_.real(); bound >= 0) snapshot.root_bound = bound;
    snapshot.nodes = in_.integer();
    snapshot.root_steps = steps();
    snapshot.has_proof = in_.flag();
    snapshot.proof = in_.list([&] { return std::make_shared<const Visit>(visit()); });
    if (in_.rest().size() > sizeof(std::uint64_t)) snapshot.forced = links();
    snapshot.design = without_links(std::move(snapshot.design), snapshot.forced);
    return snapshot;
  }

 private:
  template <class Value>
  Value from(const std::vector<Value>& table) {
    return table[in_.below(std::ssize(table))];
  }
  int small_integer() { return static_cast<int>(in_.integer()); }
  std::vector<int> sites() override {
    return in_.list([&] { return in_.below(instance_.size()); });
  }
  Parts parts() override {
    return in_.list([&] { return sites(); });
  }
  Edge link() {
    const EdgeId id = in_.integer();
    if (const auto edge = instance_.candidate(id)) return *edge;
    if (!fixed_.contains(id)) throw InputError("it is damaged: it names a link that the problem does not have");
    return fixed_.at(id);
  }
  std::vector<Edge> links() override {
    return in_.list([&] { return link(); });
  }
  std::vector<Row> rows() override {
    return in_.list([&] { return from(rows_); });
  }
  std::vector<Step> steps() {
    return in_.list([&] {
      Step step = from(steps_);
      if (!step) throw InputError("it is damaged: multipliers are missing");
      return step;
    });
  }

  Row row() {
    return load_row(static_cast<Part>(in_.below(static_cast<int>(Part::theta1))), instance_.requirement(), *this);
  }

  Branch branch() {
    return in_.flag() ? Branch{{}, from(rows_), small_integer()} : Branch{link(), nullptr, small_integer()};
  }

  Multipliers multipliers() {
    Multipliers step;
    step.exponent = small_integer();
    step.bound = in_.real();
    for (int site = 0; site < instance_.size(); ++site) step.degrees.push_back(in_.integer());
    step.terms = in_.list([&] {
      return Multipliers::Term{{from(rows_), small_integer(), small_integer(), small_integer()}, in_.integer()};
    });
    return step;
  }

  WarmStart start() {
    WarmStart warm{rows(), in_.list([&] { return small_integer(); }), links(), links(), {}, {}};
    for (int site = 0; site < instance_.size(); ++site) {
      warm.basic_surplus.push_back(in_.flag());
      warm.basic_degree_row.push_back(in_.flag());
    }
    return warm;
  }

  Visit visit() {
    Visit entry;
    in_.each([&] { entry.address += in_.flag() ? '1' : '0'; });
    entry.steps = steps();
    if (in_.flag()) entry.branch = branch();
    entry.seconds = in_.real();
    return entry;
  }

  const Instance& instance_;
  ByteReader& in_;
  std::unordered_map<EdgeId, Edge> fixed_;
  std::vector<Row> rows_;
  std::vector<Step> steps_ = {nullptr};
  std::vector<std::shared_ptr<const Decision>> decisions_ = {nullptr};
  std::vector<std::shared_ptr<const WarmStart>> starts_ = {nullptr};
};

}  // namespace

SnapshotFormat::SnapshotFormat(const Instance& instance, Use use)
    : instance_(instance),
      fingerprint_(fingerprint_of(instance)),
      problem_(use == Use::file ? bytes_of(instance) : "") {}

std::string SnapshotFormat::encode(const Snapshot& snapshot) const {
  ByteWriter file{std::string(magic)};
  file.integer(version);
  file.word(fingerprint_);
  file.integer(instance_.requirement().k);
  file.flag(instance_.requirement().nodes_fail());
  Encoder(instance_).write(snapshot, file);
  file.bytes += problem_;
  file.word(checksum(file.bytes));
  return std::move(file.bytes);
}

Snapshot SnapshotFormat::decode(std::string_view bytes) const {
  if (!bytes.starts_with(magic)) throw InputError("it is not a kconnect checkpoint");
  ByteReader in(bytes.substr(magic.size()));
  if (const std::int64_t found = in.integer(); found != version) {
    throw InputError(fmt::format("it has format {}, and this kconnect reads format {}", found, version));
  }
  const std::size_t content = bytes.size() - sizeof(std::uint64_t);
  if (ByteReader(bytes.substr(content)).word() != checksum(bytes.substr(0, content))) {
    throw InputError("it is damaged or cut short: its checksum does not match");
  }
  constexpr const char* another_problem = "it belongs to another problem: the sites, links or costs differ";
  if (in.word() != fingerprint_) throw InputError(another_problem);
  const std::int64_t k = in.integer();
  const bool nodes_fail = in.flag();
  if (k != instance_.requirement().k || nodes_fail != instance_.requirement().nodes_fail()) {
    throw InputError(
        fmt::format("it belongs to another problem: k = {} with {} failures", k, nodes_fail ? "node" : "link"));
  }
  Snapshot snapshot = Decoder(instance_, in).read();
  const std::string_view problem = in.rest().substr(0, in.rest().size() - sizeof(std::uint64_t));
  if (!problem.empty() && problem != problem_) throw InputError(another_problem);
  return snapshot;
}

}  // namespace kconnect
