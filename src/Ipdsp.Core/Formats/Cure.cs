namespace Ipdsp.Core.Formats;

/// <summary>An option that would mend a fault.</summary>
/// <param name="Key">That of its <see cref="Setting"/>.</param>
/// <param name="Value">Our best guess; null where only the user knows.</param>
[Experimental(Unstable.Id)]
public sealed record Cure(string Key, string? Value = null)
{
    /// <summary>What stands for the value that the user must fill in, if the setting's own word for it is too vague.</summary>
    public string? Blank { get; init; }

    public Setting Setting => Setting.All.First(setting => setting.Key == Key);

    public string Shown => Value ?? Blank ?? Setting.Value;
}
