namespace Ipdsp.Core.Formats;

/// <summary>
/// Tells notes, names, addresses and phones, which no plan depends on. What it does not know is refused, so a word that is
/// missing here costs a flag and never a wrong plan.
/// </summary>
internal static partial class Descriptions
{
    // Fewer names than this cannot be told from the values of a category.
    private const int LeastNames = 2;

    private static readonly string[] Notes = ["note", "comment", "remark", "description", "instruction"];

    private static readonly string[] Topics =
    [
        .. Notes, "title", "label", "address", "street", "house", "city", "town",
        "zip", "zipcode", "postal", "postcode", "country", "phone", "telephone", "tel", "mobile", "fax", "email", "mail",
        "contact", "url", "website", "ref", "reference", "uuid", "external", "company", "created", "updated", "modified",
        "generated",
    ];

    // These say nothing by themselves: "shopName" is a name, and "skillName" a skill.
    private static readonly string[] Labels = ["name", "id", "no", "nr", "number", "code", "text"];
    private static readonly string[] Tails = ["line", "person", "at", "by", "on"];

    /// <summary>By the last word of the key that says anything, as "address" in "billingAddressLine2".</summary>
    public static bool IsNamedAsOne(string key, Subject subject)
    {
        var words = RuleWords.In(key);
        if (Head(words) is not { } head)
        {
            // Such as "name", and the "//" of a comment.
            return words.Count > 0 ? words.TrueForAll(Labels.Contains) : !key.Any(char.IsLetterOrDigit);
        }

        // "order" alone may be a place in a sequence.
        var labelsSubject = subject.Words.Contains(head) && (words[^1] == head ? head != "order" : Labels.Contains(words[^1]));
        return labelsSubject || Topics.Contains(head) || Topics.Contains(head.TrimEnd('s'));
    }

    /// <summary>Whether an earlier word makes it a rule, as in "allowedPostcodes" but not in "unloadingNotes".</summary>
    public static bool IsNamedAsRule(string key, Subject subject)
    {
        var words = RuleWords.In(key);
        return subject != Subject.Document && Head(words) is { } head && !Notes.Contains(head.TrimEnd('s'))
            && words.TakeWhile(word => word != head).Except(subject.Words).Any(RuleWords.IsRuleWord);
    }

    /// <summary>By the texts that one key holds, in any language.</summary>
    /// <param name="texts">One for each object that has the key.</param>
    /// <param name="entries">How many objects there are.</param>
    public static bool ReadAsSuch(List<string> texts, int entries)
    {
        var rest = texts.FindAll(text => !Contact().IsMatch(text) || Date().IsMatch(text));
        var areNames = texts.Count == entries && entries >= LeastNames;

        // Texts that repeat sort the objects into kinds.
        return rest.Distinct(StringComparer.OrdinalIgnoreCase).Count() == rest.Count && rest.TrueForAll(text =>
            !Clock().IsMatch(text) && !Date().IsMatch(text) && !Amount().IsMatch(text)
            && (Sentence().IsMatch(text) || Address().IsMatch(text) || (areNames && Name().IsMatch(text))));
    }

    private static string? Head(List<string> words) =>
        words.LastOrDefault(word => !Labels.Contains(word) && !Tails.Contains(word));

    [GeneratedRegex(@"^(\+?[ ()./-]*(\d[ ()./-]*){7,15}|[^\s@]+@[^\s@]+|(https?://|www\.)\S+)$")]
    private static partial Regex Contact();

    // A day, a stretch of hours such as 0800-1200, or a bare number that no phone has, such as a timestamp.
    [GeneratedRegex(@"^(\d{4}([./-]\d\d?){2}|(\d\d?[./-]){2}\d{2,4}|([0-2]?\d\.?[0-5]\d[ -]*){2}|[1-9]\d*(\.\d+)?)($|T)")]
    private static partial Regex Date();

    [GeneratedRegex(@"\b\d\d?([:.h]\d\d| ?[ap]m| ?[-–] ?\d\d?)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Clock();

    // A number and a unit: "600 kg", "2 pallets". A street has a capital, or more words.
    [GeneratedRegex(@"^[\d.,]+ ?(\p{Ll}+|\p{L}{1,3})?$")]
    private static partial Regex Amount();

    // Three words or more that are no list, as "Mon Wed Fri" and "north south east" are; or a script without spaces.
    [GeneratedRegex(@"^\p{Lu}\S*\s+(\p{Ll}\S*\s+\S|\S+\s+\p{Ll})|\p{Lo}{8}")]
    private static partial Regex Sentence();

    // "4 Lock Street", "Via Roma 5" and "Kerkstraat 12", but not "Truck 2".
    [GeneratedRegex(@"^(\d+\S* \S+ \S|\p{Lu}[\p{L}.-]{7,} \d|\p{Lu}\S* \p{L}\D* \d)")]
    private static partial Regex Address();

    // Of two words, since "Chilled" and "Frozen" differ from order to order too.
    [GeneratedRegex(@"^\p{Lu}\S*\s+\p{Lu}\p{L}")]
    private static partial Regex Name();
}
