using System.Text.RegularExpressions;

namespace Ipdsp.Reports;

/// <summary>Turns users' names into those of one folder's entries: safe on any disk, and distinct in any letter case.</summary>
internal sealed partial class FileNames
{
    private const int MostBytes = 200; // Of the 255 that a disk allows, the rest is for a number and an extension.

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A name that an extension is to follow.</summary>
    public string Stem(string name) => Unique(Safe(name));

    /// <summary>A name that stands alone, and so must not end in a dot or a space.</summary>
    public string Whole(string name) => Unique(Safe(name) is var safe && safe is [] or [.., '.' or ' '] ? $"{safe}_" : safe);

    // Windows keeps these names for devices, whatever follows a dot.
    [GeneratedRegex(@"^(?=(CON|PRN|AUX|NUL|COM\d|LPT\d)(\.|$))", RegexOptions.IgnoreCase)]
    private static partial Regex Device();

    private static string Safe(string name)
    {
        var bytes = 0;
        return string.Concat(Device().Replace(name, "_").EnumerateRunes()
            .Select(letter => Rune.IsControl(letter) || "/\\:*?\"<>|".Contains($"{letter}") ? new Rune('_') : letter)
            .TakeWhile(letter => (bytes += letter.Utf8SequenceLength) <= MostBytes));
    }

    private string Unique(string name) =>
        Enumerable.Range(1, int.MaxValue - 1).Select(count => count == 1 ? name : $"{name}~{count}").First(taken.Add);
}
