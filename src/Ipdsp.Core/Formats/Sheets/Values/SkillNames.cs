namespace Ipdsp.Core.Formats.Sheets;

/// <summary>How sheets write skills: as a list in a cell, or as the header of a column of yes and no.</summary>
internal static class SkillNames
{
    private static readonly string[] Fillers =
        ["needs", "need", "requires", "require", "required", "has", "with", "is", "only", "mit", "con", "com", "avec"];

    private static readonly Dictionary<string, string> Synonyms = new[]
    {
        "chilled refrigerated refrigeration reefer cooled cooling cold coldchain fridge kuhlung gekuhlt "
            + "kuhlfahrzeug kuhlwagen refrigerado refrigere frigo",
        "frozen freezer tiefkuhl congelado surgele",
        "taillift liftgate tailgate hebebuhne ladebordwand hayon",
    }.Select(words => words.Split(' ')).SelectMany(words => words, (words, word) => KeyValuePair.Create(word, words[0]))
        .ToDictionary();

    public static IEnumerable<string> In(Cell cell) => cell.IsVoid ? [] : cell.Text.Trim('[', ']', '{', '}')
        .Split([",", ";", "/", "+", "|", "&", " and "], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        .Select(name => name.Trim('"', '\''));

    /// <summary>Equal for two ways to write one skill, such as "Needs tail lift" and "liftgate".</summary>
    public static string KeyOf(string name) => string.Concat(HeaderWords.Split(name).Except(Fillers)) is [_, ..] key
        ? Synonyms.GetValueOrDefault(key, key) : name;

    /// <summary>Whether it is one of the skills that many fleets have, and so no mere name of a vehicle.</summary>
    public static bool IsUsual(string name) => Synonyms.ContainsKey(KeyOf(name));

    /// <summary>Whether a name says that any vehicle will do.</summary>
    public static bool IsNone(string name) =>
        KeyOf(name) is "no" or "any" or "ambient" or "standard" or "normal" or "dry" or "keine" or "ninguna" or "aucune";

    public static bool AreTicks(IEnumerable<Cell> cells) => cells.All(cell => YesOrNo.In(cell) is not null) && cells.Any();
}
