#include "campaign/isolation.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <list>
#include <new>
#include <system_error>
#include <utility>

#include "campaign/examine.hpp"
#include "campaign/generate.hpp"

namespace kconnect::campaign {
namespace {

void require_success(bool success, const char* call) {
  if (!success) throw std::system_error(errno, std::generic_category(), call);
}

/// A value that child processes share with their parent.
template <class Value>
class Shared {
 public:
  Shared() {
    void* memory = ::mmap(nullptr, sizeof(Value), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    require_success(memory != MAP_FAILED, "mmap");  // NOLINT(performance-no-int-to-ptr)
    value_ = new (memory) Value();
  }
  ~Shared() { ::munmap(value_, sizeof(Value)); }
  Shared(const Shared&) = delete;
  Shared& operator=(const Shared&) = delete;

  Value* operator->() const { return value_; }

 private:
  Value* value_;
};

/// A process that examines cases until one has a fault.
class Examiner {
 public:
  /// In the parent: calls `work` in a new process.
  void start(const std::function<void()>& work) {
    report_->fault[0] = '\0';
    std::fflush(nullptr);
    id_ = ::fork();
    require_success(id_ >= 0, "fork");
    if (id_ > 0) return;
    work();
    std::exit(0);  // NOLINT(concurrency-mt-unsafe): the sanitizers report at exit.
  }

  /// In the child: whether the case is sound.
  bool passes(const Case& tried, std::uint32_t seed = 0) {
    report_->seed = seed;
    ::alarm(12 * patience_seconds);
    const Finding finding = examine(tried, folder_.path());
    Totals& totals = report_->totals;
    totals.infeasible += finding.infeasible ? 1 : 0;
    totals.branched += finding.branched ? 1 : 0;
    totals.split += finding.split ? 1 : 0;
    totals.resumed += finding.resumed ? 1 : 0;
    totals.enumerated += finding.enumerated ? 1 : 0;
    totals.unfinished += finding.unfinished ? 1 : 0;
    if (finding.unfinished) fmt::print("seed {}: unfinished after {} s\n", seed, patience_seconds);
    std::snprintf(report_->fault.data(), report_->fault.size(), "%s", finding.fault.c_str());
    return finding.fault.empty();
  }

  /// In the parent, once the child has ended with this status.
  [[nodiscard]] std::string fault(int status) const {
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) return "the solver hangs";
    if (WIFSIGNALED(status)) return fmt::format("a crash: signal {}", WTERMSIG(status));
    if (WEXITSTATUS(status) != 0) return fmt::format("a crash: exit status {}", WEXITSTATUS(status));
    return report_->fault.data();
  }

  void add_to(Totals& sum) const {
    for (const auto kind : {&Totals::infeasible, &Totals::branched, &Totals::split, &Totals::resumed,
                            &Totals::enumerated, &Totals::unfinished}) {
      sum.*kind += report_->totals.*kind;
    }
  }

  [[nodiscard]] pid_t id() const { return id_; }
  [[nodiscard]] std::uint32_t seed() const { return report_->seed; }

 private:
  struct Report {
    std::uint32_t seed = 0;
    std::array<char, 1000> fault = {};
    Totals totals;
  };

  ScratchFolder folder_;
  Shared<Report> report_;
  pid_t id_ = 0;
};

}  // namespace

ScratchFolder::ScratchFolder() {
  const std::filesystem::path memory = "/dev/shm";
  const bool in_memory = ::access(memory.c_str(), W_OK) == 0;
  std::string name = (in_memory ? memory : std::filesystem::temp_directory_path()) / "kconnect-XXXXXX";
  require_success(::mkdtemp(name.data()) != nullptr, "mkdtemp");
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string fault_in_isolation(const Case& tried) {
  Examiner examiner;
  examiner.start([&] { examiner.passes(tried); });
  int status = 0;
  require_success(::waitpid(examiner.id(), &status, 0) > 0, "waitpid");
  return examiner.fault(status);
}

Totals examine_seeds(std::uint32_t first, std::uint32_t count, int jobs, const OnFault& on_fault) {
  const Shared<std::atomic<std::uint64_t>> taken;
  const auto start = [&](Examiner& examiner) {
    examiner.start([&, parent = ::getpid()] {
      for (std::uint64_t index = 0; ::getppid() == parent && (index = taken->fetch_add(1)) < count;) {
        const auto seed = static_cast<std::uint32_t>(first + index);
        if (!examiner.passes(generate(seed), seed)) return;
      }
    });
  };
  std::list<Examiner> examiners(jobs);
  for (Examiner& examiner : examiners) start(examiner);

  Totals totals{.cases = count};
  bool going_on = true;
  while (!examiners.empty()) {
    int status = 0;
    const pid_t ended = ::wait(&status);
    require_success(ended > 0, "wait");
    const auto examiner = std::ranges::find(examiners, ended, &Examiner::id);
    if (const std::string fault = examiner->fault(status); !fault.empty()) {
      ++totals.faults;
      if (!on_fault(examiner->seed(), fault) && std::exchange(going_on, false)) {
        totals.cases = std::min<std::uint64_t>(taken->exchange(count), count);
      }
      start(*examiner);
    } else {
      examiner->add_to(totals);
      examiners.erase(examiner);
    }
  }
  return totals;
}

}  // namespace kconnect::campaign
