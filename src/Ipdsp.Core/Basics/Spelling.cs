namespace Ipdsp.Core;

/// <summary>Suggests what a misspelt name was meant to be.</summary>
[Experimental(Unstable.Id)]
public static class Spelling
{
    /// <summary>A sentence to follow an error: the nearest known name, or else all of them.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        var names = known.ToList();
        return Nearest(typed, names) is { } nearest ? $"Did you mean \"{nearest}\"?"
            : names.Count == 0 ? "There are none to choose from."
            : $"Choose from: {string.Join(", ", names)}.";
    }

    /// <summary>The known name that is a slip or two away; null if there is none.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known) => known
        .Where(name => Math.Abs(name.Length - typed.Length) <= 3)
        .Select(name => (Name: name, Edits: Edits(typed.ToUpperInvariant(), name.ToUpperInvariant())))
        .Where(match => match.Edits <= Math.Max(1, match.Name.Length / 3))
        .OrderBy(match => match.Edits)
        .Select(match => match.Name)
        .FirstOrDefault();

    // Insertions, deletions, substitutions and swaps of neighbours each count as one.
    private static int Edits(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(
                        Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
