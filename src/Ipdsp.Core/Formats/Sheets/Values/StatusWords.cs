namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The words for the state or the kind of an order that need no explaining. Any other is asked about.</summary>
internal static partial class StatusWords
{
    private const RegexOptions Spaced = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    /// <summary>A header under which "no" says that a row is not to be served.</summary>
    public static Keywords Served { get; } = new("""
        ^(is\ )?((customer|shop|client|kunde|cliente)\ )?(a[ck]?t+i[ve]?[fv][aeo]?|aktywn[aey]|enabled|include|serve|deliver
        |liefern|beliefern|entregar|livrer|leveren|bezorgen)(\ (today|heute|hoy|hoje|vandaag))?$
        """);

    /// <summary>The header of this order's status, and not that of a payment or of an earlier order.</summary>
    public static Keywords Status { get; } = new("""
        ^((order|delivery|customer|shop|bestell|auftrags|liefer)\ ?)?(stat(us|ut|o|e)|estado|situacao|zustand|etat)
        (\ (del?|d[oa]|de\ la))?(\ (pedido|entrega|commande|livraison|ordine))?$
        """);

    public static bool IsOpen(string text) => Open().IsMatch(Plain(text));

    public static bool IsPickup(string text) => Pickup().IsMatch(Plain(text));

    public static bool IsCancelled(string text) => Cancelled().IsMatch(Plain(text));

    /// <summary>Cancelled, on hold, not active or delivered already. "Done" is not, since it may speak of the baking.</summary>
    public static bool IsOver(string text) => IsCancelled(text) || Held().IsMatch(Plain(text)) || IsDelivered(text);

    public static bool IsDelivered(string text) => Delivered().IsMatch(Plain(text));

    /// <summary>Whether a note starts with the word, as "Cancelled, phoned on Tuesday" does.</summary>
    public static bool StartsCancelled(string text) =>
        IsCancelled(string.Concat(text.Take(Cell.LongestLabel).TakeWhile(char.IsLetter)));

    // Every cell of a column is asked, so these patterns are compiled. Most are names, codes or sentences.
    private static string Plain(string text) =>
        text.Length > Cell.LongestLabel || text.AsSpan().ContainsAnyInRange('0', '9') ? ""
        : Accents.Fold(text).Replace('_', ' ').Replace('-', ' ').TrimEnd('!', '.', '?', ':');

    [GeneratedRegex("""
        ^(is\ |order\ )?(cancel+(ed|ad[oa]|at[oa])?|(ge)?an+ul+(ee?|ad[oa]|at[oa]|eerd|iert|owan[aeoy]|er(ad|et|t))|storn(o|iert)
        |abgesagt|avbokad|makulerad|zrusen[aoy]|отмен[её]н[ао]?|voided)(\ (by|por|pelo|par|vom?n?|durch|door|dal)\ .*)?$
        """, Spaced)]
    private static partial Regex Cancelled();

    [GeneratedRegex("""
        ^(on\ hold|paused|pausiert|suspend(ed|id[oa]|u)|ina[ck]?t+i[ve]?[fv][aeo]?
        |do\ not\ deliver|no\ delivery|nicht\ liefern|no\ entregar|nao\ entregar|ne\ pas\ livrer)$
        """, Spaced)]
    private static partial Regex Held();

    [GeneratedRegex("^(delivered|entregad[oa]|entregue|(aus)?geliefert|zugestellt|livree?|consegnat[oa]|geleverd|bezorgd)$")]
    private static partial Regex Delivered();

    [GeneratedRegex("""
        ^(new|open|ok|pending|ready|active|confirmed|accepted|approved|ordered|planned|scheduled|paid|neu|offen|bereit|bestatigt
        |bestellt|nuev[oa]|nov[oa]|pendi?ente|confirmad[oa]|nouveau|nouvelle|confirmee?|validee?|en\ attente)$
        """, Spaced)]
    private static partial Regex Open();

    [GeneratedRegex("""
        ^(pick\ ?up|collect|return|backhaul|(selbst)?abhol|retour|recog|recolec|coleta|recolha|retira|ramass|enlev|ophal|afhal
        |ritiro|odbior)\w{0,6}$
        """, Spaced)]
    private static partial Regex Pickup();
}
