namespace Ipdsp.Core;

/// <summary>An option with its value, as a user would type it.</summary>
/// <param name="Key">As a manifest has it, such as "shelfLife".</param>
/// <param name="Value">The text after the flag.</param>
/// <param name="IsPlaceholder">Whether the value, such as "FILE", stands for one that only the user knows.</param>
[Experimental(Unstable.Id)]
public sealed record OptionValue(string Key, string Value, bool IsPlaceholder = false)
{
    /// <summary>As a command has it, such as "--shelf-life".</summary>
    public string Flag => $"--{Prose.Hyphenated(Key)}";
}
