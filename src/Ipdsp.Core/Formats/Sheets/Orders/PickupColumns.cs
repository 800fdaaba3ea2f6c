namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads what is picked up: from columns of amounts, or from one that makes a row's own load a pickup.</summary>
internal sealed class PickupColumns
{
    // Whoever is called so fetches their order at the plant.
    private static readonly Keywords Fetching = new(@"^(selbst|abholer|afhal|retira|collect$|collection$)");

    private static readonly Keywords Delivering = new(@"^(deliver|drop|(aus|an)?liefer|entrega|livraison|consegna|bezorg|lever)");

    private readonly List<(LoadMeasure Amounts, double Scale)?> byMeasure;
    private readonly Column? direction;

    /// <param name="loads">The measures in which the orders load the vehicles.</param>
    /// <param name="isMade">
    /// Tells the rows whose goods are made. Such a "pickup" is likelier one that its customer fetches.
    /// </param>
    public PickupColumns(ColumnChoice choice, UnusedColumns unused, IReadOnlyList<LoadMeasure> loads, Predicate<Row> isMade)
    {
        var found = choice.Candidates(Role.Pickup);
        Heading? For(Heading? load, int index) => found is [{ IsGiven: true }, ..] ? found.ElementAtOrDefault(index)
            : load is not null && Measures.Of(load) is { } kind && Measures.Sole(found, kind) is [var same] ? same
            : loads.Count <= 1 && found is [var only]
                && (load is null || Measures.Of(load) is null || Measures.Of(only) is null) ? only
            : null;
        byMeasure =
            [.. loads.Select(load => load.Heading).DefaultIfEmpty().Select((load, index) => For(load, index) is { } heading
            ? (new LoadMeasure([choice.Use(heading)]), Units.Ratio(heading.Unit, load?.Unit) ?? 1)
            : default((LoadMeasure, double)?))];

        bool IsClear(ColumnProfile cells) => cells.Values.Any(StatusWords.IsPickup)
            && cells.Values.All(text => StatusWords.IsPickup(text) ? !Fetching.Match(text) : Delivering.Match(text))
            && !unused.Rows.Any(row => StatusWords.IsPickup(row[cells.Column].Text) && isMade(row));
        direction = choice.Take(Role.Direction)
            ?? (unused.Open.Find(IsClear) is { } kinds ? choice.Use(choice.Header.Guess(Role.Direction, kinds.Column)) : null);
        if (direction is { Heading.IsGiven: false } && unused.Rows.Where(IsPickup).ToList() is [var first, ..] marked)
        {
            Answer fetched = new(
                "If they fetch their orders themselves, leave them out",
                [.. marked.Select(row => direction[row].Text).Distinct()
                    .Select(text => choice.Header.LeavingOut(direction.Index, text))]);
            choice.Header.Table.Warn(first.Line, $"By {direction.Heading.Quoted}, a vehicle picks up at "
                + $"{Quote.List(marked.Select(row => direction.OwnerOf(row).Trim('"')))} "
                + $"and brings that to the plant. {fetched}");
        }
    }

    /// <summary>A row that has some of these is visited, though it orders nothing.</summary>
    public IEnumerable<LoadMeasure> Amounts => byMeasure.Select(each => each?.Amounts).OfType<LoadMeasure>();

    /// <param name="counts">Whether the row's cell in a column has not been counted for an earlier row.</param>
    public Customer Fill(Customer order, Row row, Func<Column, bool> counts)
    {
        Load back = [.. order.Demand.Select((_, measure) =>
            byMeasure.ElementAtOrDefault(measure) is var (amounts, scale) ? scale * amounts.Amount(row, counts) : 0)];
        (order, back) = !IsPickup(row) ? (order, back)
            : (order with { Demand = Load.Of(new double[back.Count]), ProcessingTime = 0, Items = [] }, back + order.Demand);
        return back.Any(amount => amount > 0) ? order with { Pickup = back } : order;
    }

    private bool IsPickup(Row row) =>
        direction?[row] is { } cell && (StatusWords.IsPickup(cell.Text) || YesOrNo.In(cell) == true);
}
