namespace Ipdsp.Core;

/// <summary>What only the user can settle about an input, with the ways to settle it.</summary>
/// <param name="File">The name of the input.</param>
/// <param name="Text">What is in doubt, in whole sentences.</param>
/// <param name="Choices">The likeliest first.</param>
[Experimental(Unstable.Id)]
public sealed record Question(string File, string Text, params IReadOnlyList<Answer> Choices)
{
    /// <summary>Null for text, and for a whole workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The row, as the user's editor numbers it.</summary>
    public long? Line { get; init; }

    /// <summary>The place and the text, and then a line for each choice, which ends with its flags.</summary>
    public override string ToString()
    {
        string?[] place = [File, Sheet is null ? null : $"sheet {Quote.Of(Sheet)}",
            Line is null ? null : $"{(Sheet is null ? "line" : "row")} {Line}"];
        return $"{string.Join(", ", place.OfType<string>())}: {Text}{string.Concat(Choices.Select(choice => $"\n  {choice}"))}";
    }

    /// <summary>With no choices it is a plain fault, which only a change to the file mends.</summary>
    internal InputException Fault() => new(ToString()) { Questions = Choices.Count == 0 ? [] : [this] };
}
