namespace Ipdsp.Core.Formats.Sheets;

/// <summary>A column of the orders and one of the table of customers, by which the two may be joined.</summary>
/// <param name="IsAlike">Whether they have one header.</param>
/// <param name="IsSure">Whether they surely name customers, and do not merely hold the same small numbers.</param>
internal sealed record CustomerKeys(int Own, int Listed, bool IsAlike, bool IsSure)
{
    // Keys are looked for in so many columns of each table. Each pair costs time, and may share a name by chance.
    private const int MostColumns = 8;

    private static readonly Keywords Account = new(@"\b(acc(oun)?t|konto|cuenta|conta|compte|kd|debitor)");

    /// <summary>The best first: one that tells all customers apart, and then a code before a name.</summary>
    /// <param name="most">So many customers are looked at.</param>
    public static List<CustomerKeys> Of(Header orders, Header customers, int most)
    {
        IEnumerable<int> Keys(Header header) => header.All(Role.Id).Select(heading => heading.Column)
            .Union(Enumerable.Range(0, header.Row.Width).Where(column => header.At(column) is null)).Take(MostColumns);
        var rows = customers.Body.Take(most).ToList();
        return
        [
            .. from key in Keys(customers)
               let known = rows.Where(row => !row[key].IsBlank).CountBy(row => row[key].Label).ToDictionary()
               from own in Keys(orders)
               let shared = orders.Top.Select(row => row[own].Label).Where(known.ContainsKey).ToList()
               let name = orders.TextOf(own)
               let isAlike = !orders.Row[own].IsBlank && HeaderWords.AreAlike(name, customers.TextOf(key))
               let isOfCustomer = Topics.Customer.Match(name) || Account.Match(name)
               let isId = customers.At(key)?.Role == Role.Id
               let isSure = shared.Exists(label => label.Any(char.IsLetter)) || (isOfCustomer && (isAlike || isId))
               where isSure || (isAlike && isId)
               orderby (shared.Count > 0, orders.At(own) is { IsGiven: true }, isOfCustomer,
                   known.Values.All(count => count == 1),
                   shared.Count, Topics.Code.Match(name) || Account.Match(name), isId, isAlike) descending
               select new CustomerKeys(own, key, isAlike, isSure && isOfCustomer),
        ];
    }

    /// <summary>Asks which key counts, if a code leads some order to one customer and a name to another.</summary>
    public static void RequireAgreement(List<CustomerKeys> pairs, Header orders, Header customers, List<Row> listed)
    {
        var first = pairs[0];
        foreach (var other in pairs.Where(pair => pair.IsSure && pair.Own != first.Own && pair.Listed != first.Listed))
        {
            var (byFirst, byOther) = (first.Index(listed), other.Index(listed));
            bool Disagrees(Row order) => !order[other.Own].IsBlank && byFirst[order[first.Own].Label].FirstOrDefault() is { } row
                && byOther[order[other.Own].Label] is var others && others.Any() && !others.Contains(row);
            if (!orders.IsGiven(Role.Id) && orders.Body.Take(Limits.Items).FirstOrDefault(Disagrees) is { } order)
            {
                orders.Table.Report(
                    order.Line,
                    $"{Quote.Of(order[first.Own].Text)} and {Quote.Of(order[other.Own].Text)} are different customers in "
                    + $"{customers.Table.Name}.",
                    [.. new[] { first, other }.Select(
                        pair => new Answer($"Go by {orders.Quoted(pair.Own)}", orders.As(Role.Id, pair.Own)))]);
                return;
            }
        }
    }

    private ILookup<string, Row> Index(List<Row> listed) => listed.ToLookup(row => row[Listed].Label);
}
