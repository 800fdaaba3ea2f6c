namespace Ipdsp.Core;

/// <summary>One way to settle a <see cref="Question"/>.</summary>
/// <param name="Meaning">What the user says by choosing it.</param>
/// <param name="Options">The options that say so.</param>
[Experimental(Unstable.Id)]
public sealed record Answer(string Meaning, params IReadOnlyList<OptionValue> Options)
{
    /// <summary>The meaning, and the flags as a shell takes them.</summary>
    public override string ToString() =>
        $"{Meaning}: {string.Join(' ', Options.Select(option => $"{option.Flag} {Quote.ForShell(option.Value)}"))}";

    internal static Answer Ignore(string meaning, params IEnumerable<string> names) =>
        new(meaning, [.. names.Select(name => new OptionValue("ignore", name))]);

    internal static Answer LeaveOut(string id) => new("Leave it out", new OptionValue("leaveOut", id));
}
