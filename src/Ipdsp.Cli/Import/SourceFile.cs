namespace Ipdsp.Cli.Import;

/// <summary>A file as its source publishes it.</summary>
internal sealed record SourceFile(string Name, byte[] Content)
{
    public InputFile Input => InputFile.FromBytes(Content, Name);

    public string Folder => Path.GetDirectoryName(Name)!;

    /// <exception cref="InputException">It cannot be read, or only stands in for the real file.</exception>
    public static SourceFile Load(string path)
    {
        using var text = InputFile.FromPath(path).OpenText();
        var file = new SourceFile(path, File.ReadAllBytes(path));
        return text.ReadLine() switch
        {
            null => throw file.Fault("The file is empty. Download it again."),
            var line when line.StartsWith("version https://git-lfs", StringComparison.Ordinal) =>
                throw file.Fault("This is a Git LFS pointer, and not the file itself. Run \"git lfs pull\" in its clone."),
            _ => file,
        };
    }

    /// <param name="statesCost">Whether it must end with its cost. Cut short, a plan that may skip orders is still valid.</param>
    /// <exception cref="InputException">It is not a whole and valid plan for the instance.</exception>
    public Verdict CheckPlan(Instance instance, InstanceFormat format, bool statesCost)
    {
        var given = PlanInput.Read(Input, instance, format);
        if (statesCost && given.Plan.Cost is null)
        {
            throw Fault("It states no cost, so it seems cut short. Download it again.");
        }

        var verdict = given.Check();
        return verdict.IsValid ? verdict
            : throw Fault($"This is no valid plan for {instance.Name}. {verdict.Undecided ?? verdict.Faults[0]}");
    }

    public InputException Fault(string message) => new($"{Name}: {message}");
}
