namespace Ipdsp.Cli;

/// <summary>The user's command again, with the options that a fault calls for.</summary>
internal static class MendedCommand
{
    public static string Of(IReadOnlyList<string> args, IReadOnlyList<Cure> cures)
    {
        var replaced = cures.Where(cure => !cure.Setting.Repeats).Select(cure => cure.Setting.Flag).ToHashSet();
        var kept = args.Where((word, index) =>
            !replaced.Contains(word.Split('=')[0]) && !(index > 0 && replaced.Contains(args[index - 1])));
        var words = kept.Concat(cures.SelectMany(cure => new[] { cure.Setting.Flag, cure.Shown })).Select(Quote.ForShell);
        var blanks = cures.Where(cure => cure.Value is null).Select(cure => cure.Shown.Split('=')[^1]).Distinct().ToList();
        return $"Try{(blanks.Count == 0 ? "" : $", with {Prose.List(blanks)} filled in")}:\n  ipdsp {string.Join(' ', words)}";
    }
}
