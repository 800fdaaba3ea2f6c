namespace Ipdsp.Cli.Control;

/// <summary>A command that asks or tells existing storage one thing, and prints the answer. Its argument is a name.</summary>
internal abstract class VisitCommand(string name, string description, params string[] examples)
    : StorageCommand(name, description, examples)
{
    protected Argument<string> Experiment { get; } =
        new("NAME") { Description = "The experiment: its manifest's file name, without .json." };

    protected Argument<string> Schedule { get; } = new("SCHEDULE") { Description = "Its manifest's file name, without .json." };

    protected override string DefaultStorageHelp => IsOnExperiment ? "results/NAME or results" : DefaultFolder;

    private bool IsOnExperiment => Arguments is [{ Name: "NAME" }];

    protected abstract Task<string> AnswerAsync(PipelineServices pipeline);

    protected override async Task<int> WorkAsync()
    {
        var own = Arguments is [Argument<string> argument] && Value(argument) is { } named
            ? FolderOf(ExperimentName.Checked(named))
            : null;

        // What was given; else where run has put the experiment; else where serve keeps them all.
        var place = GivenStorage ?? (IsOnExperiment && own is not null && HostSession.Exists(own) ? own : DefaultFolder);
        Output.WriteLine(HostSession.Exists(place) ? await VisitAsync(place, AnswerAsync) : throw new InputException(
            $"There is no storage under {place}. Give --storage the folder of a run or a serve, or an account."));
        return ExitCode.Done;
    }
}
