using System.CommandLine;
using Ipdsp.Benchmarks;

if (args is [Trial.ChildFlag, var trial])
{
    Trial.RunHere(trial);
    return 0;
}

var data = new Argument<DirectoryInfo>("data") { Description = "The data folder; docs/benchmarks.md gives its layout." }
    .AcceptExistingOnly();
var jobs = new Option<int>("--jobs") { Description = "Runs at once, each on one core.", DefaultValueFactory = _ => 1 };
var seeds = new Option<int>("--seeds") { Description = "Repetitions of a heuristic.", DefaultValueFactory = _ => 3 };
var only =
    new Option<string>("--only") { Description = "A regular expression on instance names.", DefaultValueFactory = _ => "" };
var hgs = new Option<FileInfo>("--hgs") { Description = "An HGS-CVRP executable, to run beside search." }.AcceptExistingOnly();
var method = new Option<string>("--method") { DefaultValueFactory = _ => "exact" };
var seconds = new Option<double>("--seconds") { DefaultValueFactory = _ => 300 };

return new RootCommand("Measures the methods and prints the tables of docs/benchmarks.md.")
{
    Suite("targets", "search against the listed costs of the paper's 90 instances.", SearchSuites.Targets),
    Suite("scale", "search against the reference on 100 to 1,000 customers.", SearchSuites.Scale),
    Suite("baseline", "The time that search needs to match a minute of ortools.", SearchSuites.Baseline),
    Suite("growth", "First plan, memory and speed on up to 10,000 customers.", GrowthSuite.Run),
    Suite("x", "search beside HGS-CVRP on the X instances.", CvrpSuites.BesideHgs),
    Suite("roads", "search on real roads.", CvrpSuites.Roads),
    Suite("ga", "The speed of ga, and its gap with restarts on 15 customers.", GaSuite.Run),
    Suite("prove-paper", "A method's proofs on the paper's 90 instances.", ProofSuites.Paper),
    Suite("prove-fresh", "A method's proofs on 30 and 50 customers drawn with other seeds.", ProofSuites.Fresh),
    Suite("prove-classic", "A method's proofs on the classic CVRP instances.", ProofSuites.Classic),
    Suite("prove-scale", "A method's certified gaps on the scale instances.", ProofSuites.Scale),
}.Parse(args).Invoke();

Command Suite(string name, string description, Action<Bench> run)
{
    var command = new Command(name, description) { data, jobs, seeds, only, hgs, method, seconds };
    command.SetAction(given => run(new Bench(
        new DataFolder(given.GetRequiredValue(data).FullName, given.GetRequiredValue(only)),
        given.GetValue(jobs),
        given.GetValue(seeds),
        given.GetRequiredValue(method),
        given.GetValue(seconds),
        given.GetValue(hgs)?.FullName)));
    return command;
}
