namespace Ipdsp.Cli;

/// <summary>The user's command again, with the first choice for each question.</summary>
internal static class SuggestedCommand
{
    public static string Of(IReadOnlyList<string> args, InputException fault)
    {
        // A column's role is said once, as an option is that does not repeat.
        var suggested = Setting.SuggestedBy(fault);
        bool IsReplaced(string flag, string value) => suggested.Where(option => option.Flag == flag).Any(option =>
            !Setting.Of(option.Key).Repeats || (option.Key == "column" && option.Value.Split('=')[0] == value.Split('=')[0]));
        bool StartsPair(int index) => index >= 0 && index + 1 < args.Count && IsReplaced(args[index], args[index + 1]);
        var kept = args.Where((word, index) => !StartsPair(index) && !StartsPair(index - 1)
            && !(word.Split('=', 2) is [var flag, var value] && IsReplaced(flag, value)));
        var words = kept.Concat(suggested.SelectMany(option => new[] { option.Flag, option.Value })).Select(Quote.ForShell);
        var blanks =
            suggested.Where(option => option.IsPlaceholder).Select(option => option.Value.Split('=')[^1]).Distinct().ToList();
        var keeping = args.Contains("--keep-answers") ? ""
            : "Add --keep-answers, and the next sheet with this header needs none.\n";
        return (fault.Questions.Any(question => question.Line is not null) ? keeping : "")
            + (fault.Questions.Any(question => question.Choices.Count > 1) ? "If the first choices are right, try" : "Try")
            + $"{(blanks.Count == 0 ? "" : $", with {Prose.List(blanks)} filled in")}:\n  ipdsp {string.Join(' ', words)}";
    }
}
