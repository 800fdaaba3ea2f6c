namespace Ipdsp.Core;

/// <summary>One way to settle a <see cref="Question"/>.</summary>
/// <param name="Meaning">What the user says by choosing it.</param>
/// <param name="Options">The options that say so.</param>
[Experimental(Unstable.Id)]
public sealed record Answer(string Meaning, params IReadOnlyList<OptionValue> Options)
{
    /// <summary>A longer list of choices would hide the question.</summary>
    internal const int MostOffered = 7;

    internal Answer(string meaning, string key, string value)
        : this(meaning, new OptionValue(key, value))
    {
    }

    /// <summary>The meaning, and the flags as a shell takes them.</summary>
    public override string ToString() =>
        $"{Meaning}: {string.Join(' ', Options.Select(option => $"{option.Flag} {Quote.ForShell(option.Value)}"))}";

    internal static Answer Ignore(string meaning, params IEnumerable<string> names) =>
        new(meaning, [.. names.Select(name => new OptionValue("ignore", name))]);

    internal static Answer LeaveOut(string id) => new("Leave it out", "leaveOut", id);

    /// <summary>The answer that picks a day or a sheet by its name.</summary>
    internal static Answer Plan(string key, string name) => new($"Plan {Quote.Of(name)}", key, name);

    internal Answer And(params IEnumerable<OptionValue> more) => this with { Options = [.. Options, .. more] };
}
