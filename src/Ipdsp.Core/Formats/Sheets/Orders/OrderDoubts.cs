namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Warns of orders that were read without a fault, but perhaps not as the planner means them.</summary>
internal sealed class OrderDoubts(Header header, IReadOnlyList<Order> orders)
{
    private Table Table => header.Table;

    public void OfRows(bool hasIds, bool hasLoads, IEnumerable<(string Label, int Column)> unused)
    {
        if (!hasIds)
        {
            header.Warn("No column names the orders, so they are called by their rows. --column id=HEADER would name one.");
        }

        Name(
            order => hasLoads && order.Customer.Demands().All(load => load == 0),
            names => $"These rows have a demand of 0, and are visited all the same: {names}. " +
                "If they are no orders, empty that cell or give --leave-out.");
        foreach (var (label, column) in unused.Where(each => Holds(each.Label, Vocabularies.StatusWords)))
        {
            Name(
                order => Holds(order.Row[column].Text, Vocabularies.ClosedStatuses),
                names => $"By the column {Quote.Of(label)} these orders seem to be over, and are planned all the same: " +
                    $"{names}. If they are, give --leave-out.");
        }
    }

    public void OfDefaults(Dictionary<Role, Column?> columns, InstanceOptions options)
    {
        Order? FirstWithout(Role role) => orders.FirstOrDefault(order => columns[role]?[order.Row].IsVoid != false);
        var unmade = FirstWithout(Role.ProcessingTime);
        if (unmade is not null && options.TimePerUnit is null)
        {
            Table.Warn(
                columns[Role.ProcessingTime] is null ? Math.Max(1, header.Row.Line) : unmade.Row.Line,
                "Orders without a processing time take no time to make. Fill it in, or give --time-per-unit.");
        }

        if (unmade is null && options.TimePerUnit is not null)
        {
            Table.File.Warn("--time-per-unit has no effect, since every order has a processing time of its own.");
        }

        if (options.ServiceTime is not null && FirstWithout(Role.ServiceTime) is null)
        {
            Table.File.Warn("--service-time has no effect, since every order has a service time of its own.");
        }
    }

    private static bool Holds(string text, HashSet<string> words) =>
        text.Length < 100 && HeaderWords.Split(text).Any(words.Contains);

    private void Name(Func<Order, bool> isDoubtful, Func<string, string> warning)
    {
        if (orders.Where(isDoubtful).ToList() is [var first, ..] doubtful)
        {
            Table.Warn(first.Row.Line, warning(Prose.List(doubtful.ConvertAll(order => Quote.Of(order.Customer.Id)), most: 10)));
        }
    }
}
