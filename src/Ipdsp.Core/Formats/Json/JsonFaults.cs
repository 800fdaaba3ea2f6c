namespace Ipdsp.Core.Formats;

/// <summary>What is wrong with one JSON document.</summary>
internal sealed class JsonFaults(InputFile file)
{
    // Enough to mend a file in one go, and few enough that a fault on every row does not flood the terminal.
    private const int MostListed = 200;
    private const int MostWarnings = 10;
    private const int LongestPath = 200;

    private readonly List<string> listed = [];
    private readonly HashSet<string> warnings = [];
    private readonly List<Question> questions = [];
    private bool hasMore;

    public IReadOnlyList<string> Listed => listed;

    public void Add(JsonField field, string sentence)
    {
        if (listed.Count == MostListed)
        {
            hasMore = true;
        }
        else if (Line(field, sentence) is var line && !listed.Contains(line))
        {
            listed.Add(line);
        }
    }

    public void Ask(JsonField field, string sentence, Answer answer)
    {
        Add(field, $"{sentence} {answer}");
        questions.AddRange(hasMore ? [] : [new(file.Name, Line(field, sentence), answer)]);
    }

    /// <summary>Says each thing once, at the first place that it applies to.</summary>
    public void Warn(JsonField field, string sentence)
    {
        if (warnings.Count < MostWarnings && warnings.Add(sentence))
        {
            file.Warn(Line(field, sentence));
        }
    }

    public void ThrowIfAny()
    {
        if (listed.Count > 0)
        {
            var count = hasMore ? $"more than {MostListed}" : $"{listed.Count}";
            var text = listed.Count == 1 ? listed[0] : $"There are {count} faults.\n  {string.Join("\n  ", listed)}";
            throw new InputException($"{file.Name}: {text}") { Questions = questions };
        }
    }

    private static string Line(JsonField field, string sentence) =>
        Quote.Printable($"{(field.Path.Length > LongestPath ? $"{field.Path[..LongestPath]}..." : field.Path)}: {sentence}");
}
