namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Tells a column's role from its header. The words are in <see cref="Vocabularies"/>.</summary>
internal sealed class Vocabulary
{
    // A longer text is a title. Each cell of the first rows is looked up, so a higher limit would cost time.
    private const int LongestHeader = 80;

    // Shorter names lie one letter from other words: "height" from "weight".
    private const int ShortestMisspelt = 10;

    // "Latitud Destino" is a latitude, but "Long name" is no longitude.
    private const int ShortestLeadingAxis = 7;

    private readonly Dictionary<string, (Role Role, int Rank)> names = [];
    private readonly HashSet<string> fillers;
    private readonly HashSet<string> timing;

    /// <param name="roles">Each role's names, joined. A bar starts the next rank, and a question mark the vague ones.</param>
    /// <param name="fillers">Words that a header may hold besides.</param>
    /// <param name="timing">Words that the header of a clock time may hold besides.</param>
    public Vocabulary((Role Role, string Names)[] roles, string fillers, string timing)
    {
        (this.fillers, this.timing) = ([.. fillers.Split(' ')], [.. timing.Split(' ')]);
        Roles = [.. roles.Select(entry => entry.Role)];
        foreach (var (role, listed) in roles)
        {
            var rank = 0;
            foreach (var name in listed.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                rank = name == "|" ? rank + 1 : name == "?" ? Heading.Vague : rank;
                names[name] = (role, rank);
            }
        }
    }

    public HashSet<Role> Roles { get; }

    /// <summary>What an option may put before a header, to mean this kind of table alone.</summary>
    public required string Scope { get; init; }

    /// <summary>
    /// Tells the names of the day's products, each of which may head a column of quantities. Null if it has none.
    /// </summary>
    public Func<string, bool>? IsProduct { get; private set; }

    /// <summary>The roles that are another table's, unless an option puts the <see cref="Scope"/> before the header.</summary>
    public Role[] Borrowed { get; init; } = [];

    /// <summary>The user's word on a column, without the scope; null if it is for another table.</summary>
    public GivenColumn? Own(GivenColumn given) => !Roles.Contains(given.Role) ? null
        : given.Header.StartsWith(Scope, StringComparison.OrdinalIgnoreCase)
            ? given with { Header = given.Header[Scope.Length..] }
        : Borrowed.Contains(given.Role) || Vocabularies.IsScoped(given.Header) ? null
        : given;

    public Vocabulary WithProducts(Func<string, bool> isProduct)
    {
        var copy = (Vocabulary)MemberwiseClone();
        copy.IsProduct = isProduct;
        return copy;
    }

    /// <summary>What a header cell means; null if nothing that is known.</summary>
    public Heading? Of(int column, string text) =>
        ByWords(column, text) is var known && known is not { Rank: <= Heading.Usual, Role: not Role.Demand }
            && IsProduct?.Invoke(text) == true
            ? new(column, text, Role.Quantity, 0, null)
            : known;

    private Heading? ByWords(int column, string text)
    {
        if (text.Length is 0 or > LongestHeader || !text.Any(char.IsLetter))
        {
            return null;
        }

        var (words, unit, whole) = HeaderWords.Of(text);
        Heading? Named(string name, int penalty) =>
            names.TryGetValue(name, out var known) ? new(column, text, known.Role, known.Rank + penalty, unit) : null;

        var (name, telling) =
            (string.Concat(words), Array.FindAll(words, word => !fillers.Contains(word) && !char.IsDigit(word[0])));

        // "Opening hours" states no unit, but "Max hours" does.
        return (whole != name && Named(whole, 0) is { } plain
                ? plain with { Unit = RoleNames.KindOf(plain.Role) is Kind.Duration or Kind.Distance ? unit : null }
                : null)
            ?? (telling.Length == 0 && Units.IsOfGoods(unit) ? Named("weight", Heading.Loose) : null)
            ?? (telling is ["kmh" or "kph"] or ["km"] && whole.EndsWith('h') ? Named("speed", Heading.Loose) : null)
            ?? (telling is ["mph"] && Named("speed", Heading.Loose) is { } speed ? speed with { Unit = "mph" } : null)
            ?? Named(name, 0)
            ?? (words is [_, .., { Length: 1 }] ? null : Misspelling(column, text, name, unit))
            ?? Named(string.Concat(telling), Heading.Loose)
            ?? (Named(string.Concat(telling.Where(word => !timing.Contains(word))), 0) is { } time
                && (time.Role is Role.Opens or Role.Closes or Role.Window or Role.ShiftStart or Role.ShiftEnd
                    || RoleNames.KindOf(time.Role) == Kind.Moment)
                ? time with { Rank = Heading.Loose }
                : null)
            ?? (telling.Length > 1 && telling.All(timing.Contains)
                && Named(telling[^1], 0) is { Role: Role.Window, IsSure: false } turn ? turn : null)
            ?? ByOneWord(words, word => Named(word, Heading.Vague));
    }

    // Some roles are told by one word, whatever stands beside it: "partner_latitude", "Latitud Destino", "Capac. Cx".
    private static Heading? ByOneWord(string[] words, Func<string, Heading?> named) => words switch
    {
        [.., var last] when named(last) is { Role: >= Role.X and <= Role.Longitude, Rank: <= Heading.Vague + Heading.Usual } axis
            && (last.Length > 1 || words.Length == 2) => axis,
        [{ Length: >= ShortestLeadingAxis } first, _] when named(first) is { Role: Role.Latitude or Role.Longitude } axis =>
            axis,
        [var first, ..] when named(first) is { Role: Role.Capacity or Role.Speed, Rank: Heading.Vague } limit => limit,
        _ => null,
    };

    // One letter added, dropped or changed, or two swapped.
    private static bool IsOneSlipFrom(ReadOnlySpan<char> typed, ReadOnlySpan<char> name)
    {
        var same = typed.CommonPrefixLength(name);
        var a = typed[same..];
        var b = name[same..];
        return (a.Length - b.Length) switch
        {
            1 => a[1..].SequenceEqual(b),
            -1 => b[1..].SequenceEqual(a),
            0 when a.Length > 0 =>
                a[1..].SequenceEqual(b[1..]) || (a.Length > 1 && a[0] == b[1] && a[1] == b[0] && a[2..].SequenceEqual(b[2..])),
            _ => false,
        };
    }

    private Heading? Misspelling(int column, string text, string name, string? unit) => name.Length >= ShortestMisspelt
        && !char.IsDigit(name[^1]) && names.Keys.FirstOrDefault(other => IsOneSlipFrom(name, other)) is { } meant
            ? new(column, text, names[meant].Role, Math.Max(Heading.Misspelt, names[meant].Rank), unit)
            : null;
}
