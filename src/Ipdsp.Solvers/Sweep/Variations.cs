using System.Diagnostics.CodeAnalysis;
using Ipdsp.Core.Formats;

namespace Ipdsp.Solvers;

/// <summary>What can be varied about a day, by the words that users type.</summary>
[Experimental(Unstable.Id)]
public static class Variations
{
    /// <summary>The one that the paper's model has a sweep of its own for.</summary>
    public const string ShelfLife = "shelf-life";

    // Counts are tried so far to either side of today's.
    private const int Reach = 3;

    /// <summary>Those for vehicles, lines and slots take "=NAME", to say of which type.</summary>
    public static IReadOnlyList<string> Words { get; } = [ShelfLife, "vehicles", "lines", "slots", "shift-start",
        "windows", "demand"];

    /// <param name="day">As it is.</param>
    /// <param name="text">Such as "vehicles=Van".</param>
    /// <param name="from">The least value that will be tried, as it was typed; null for the default.</param>
    /// <exception cref="InputException">There is no such thing, or none on this day.</exception>
    public static Variation Of(Instance day, string text, string? from)
    {
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        return (parts[0].ToLowerInvariant(), parts.ElementAtOrDefault(1)) switch
        {
            (ShelfLife, null) => OfShelfLife(day),
            ("vehicles", var name) => OfVehicles(day, Named(day.VehicleTypes, type => type.Name, name, "vehicles")),
            ("lines", var name) => OfLines(day, Named(day.Production.LineTypes, kind => kind.Name, name, "lines")),
            ("slots", var name) => OfSlots(day, Named(day.Production.LineTypes, kind => kind.Name, name, "slots")),
            ("shift-start", null) => OfShiftStart(day, from),
            ("windows", null) => OfWindows(day),
            ("demand", null) => OfDemand(day),
            _ => throw new InputException($"--vary must be one of {string.Join(", ", Words)}, but is {Quote.Of(text)}."),
        };
    }

    private static T Named<T>(IReadOnlyList<T> types, Func<T, string?> nameOf, string? name, string word)
        where T : class
    {
        var choices = types.Select(type => $"--vary {(nameOf(type) is { } own ? Quote.Of($"{word}={own}") : word)}");
        var fault = name is null ? "This day has several types." : $"This day has no type {Quote.Of(name)}.";
        return name is null && types.Count == 1 ? types[0]
            : types.OrderBy(type => nameOf(type) != name)
                .FirstOrDefault(type => name?.Equals(nameOf(type), StringComparison.OrdinalIgnoreCase) == true)
            ?? throw new InputException($"{fault} Give {string.Join(" or ", choices)}.");
    }

    private static Variation Count(string heading, int? today, int least, Func<int, Instance> at) => new(heading, today)
    {
        IsWhole = true,
        At = value => at((int)value),
        Parse = (option, text) => Duration.Parse(text) is { HasUnit: false, Value: var count } && double.IsInteger(count)
            && count >= least && count <= Limits.Quantity ? count
            : throw new InputException($"{option} must be a whole number from {least} to 1,000,000, but is {Quote.Of(text)}."),
        Range = _ => (Math.Max(1, today!.Value - Reach), today.Value + Reach),
    };

    private static Variation Percent(string heading, double least, double most, Func<double, Instance> at) =>
        new($"{heading} (% of today's)", 100)
        {
            At = value => at(value / 100),
            Parse = (option, text) => Duration.Parse(text.TrimEnd('%', ' ')) is { HasUnit: false, Value: > 0 and <= 10_000 } share
                ? share.Value
                : throw new InputException($"{option} must be a percentage above 0, such as 120%, but is {Quote.Of(text)}."),
            Range = _ => (least, most),
        };

    private static Variation OfShelfLife(Instance day)
    {
        var lives = day.ShelfLives();
        var today = lives.Count > 0 ? lives[0] + day.MarginTaken : throw new InputException(
            "This day has no shelf life to vary. Give one with --shelf-life, or vary something else with --vary.");
        return new(
            $"{(lives.Count > 1 ? "Shortest shelf" : "Shelf")} life{(day.TimeUnit is { } unit ? $" ({unit})" : "")}", today)
        {
            At = value => day.WithShelfLives((life, _) => Math.Max(0, value + (life - today))),
            Parse = (option, text) => TypedMoment.Length(option, text, day),
            Range = _ => (0.6 * today, 1.4 * today),
        };
    }

    private static Variation OfVehicles(Instance day, Fleet type)
    {
        var variation = Count(
            type.Name is null ? "Vehicles at hand" : $"{type.Name} at hand", type.Count,
            least: day.VehicleTypes.Count > 1 ? 0 : 1,
            count => day.WithVehicles(day.VehicleTypes.Where(each => each != type || count > 0)
                .Select(each => each == type ? each with { Count = count } : each)));
        return type.Count is not null ? variation : variation with
        {
            Range = plan => new PlannedDay(day, plan).Duties.Count(duty => duty.Type == type) is var used
                ? (Math.Max(1, used - (2 * Reach) + 1), used + 1) : default,
        };
    }

    private static Instance With(Instance day, LineType kind, LineType changed) =>
        day.WithProduction(day.Production.WithLines(each => each == kind ? changed : each));

    private static Variation OfLines(Instance day, LineType kind) =>
        Count(kind.Name is null ? "Lines" : $"{kind.Name} at hand", kind.Count, least: 1,
            count => With(day, kind, kind with { Count = count }));

    private static Variation OfSlots(Instance day, LineType kind) => kind.Slots is not { } slots
        ? throw new InputException($"{(kind.Name is null ? "The line" : Quote.Of(kind.Name))} has no limit on its slots to vary.")
        : Count($"Slots of {kind.Name ?? "a line"}", slots, least: 1, count => With(day, kind, kind with { Slots = count })) with
        {
            Range = _ => (Math.Max(1, slots - Math.Max(Reach, slots / 2)), slots + Math.Max(Reach, slots / 2)),
        };

    // Every shift starts so much sooner or later, and ends as it did. Beside one with a start, one without stays without.
    private static Variation OfShiftStart(Instance day, string? from)
    {
        var shifts = day.VehicleTypes.Select(type => type.Shift).Concat(day.Production.LineTypes.Select(kind => kind.Shift));
        var today = shifts.Select(shift => shift?.From).Where(start => start > 0).Min() ?? 0;
        var hour = day.TimeUnit switch
        {
            "h" => 1,
            "s" => 3600,
            null when day.StartAt is null =>
                day.Customers.Select(order => order.Window?.Until).Where(end => end is > 0 and < double.PositiveInfinity)
                    .Max() / 8 ?? 60,
            _ => 60,
        };
        double Parse(string option, string text) => text.StartsWith('-') ? -TypedMoment.Length(option, text[1..], day)
            : TypedMoment.Parse(option, text, day, end: today + (12 * hour), prefersClock: true) is var time
                && day.StartAt is not null
                && time > today + (12 * hour) && text.Contains(':', StringComparison.Ordinal) ? time - (24 * hour) : time;
        var offset = Math.Max(0, Math.Max(12 * hour, from is null ? 0 : -Parse("--from", from)));
        TimeWindow Later(TimeWindow window) => new(window.From + offset, window.Until + offset);
        Instance At(double start)
        {
            TimeWindow Moved(TimeWindow? shift) => Later(shift ?? new(0)) is var own
                && (own.From > offset || today == 0 ? own.From + start - today : offset + Math.Min(0, start)) is var opens
                && opens <= own.Until ? own with { From = opens }
                    : throw new InputException("A shift would start after its end.");
            return day.WithProduction(day.Production.WithLines(kind => kind with { Shift = Moved(kind.Shift) }))
                .WithVehicles(day.VehicleTypes.Select(type => type with
                {
                    Shift = Moved(type.Shift),
                    Break = type.Break is { Window: { } lunch } rule ? rule with { Window = Later(lunch) } : type.Break,
                }))
                .WithOrders(order => order with
                {
                    // What was released from the start of the day is so from the new start.
                    Release = order.Release > 0 ? order.Release + offset : 0,
                    Windows = [.. order.Windows.Select(Later)],
                });
        }

        return new("Start of the shift", today)
        {
            At = At,
            Parse = Parse,
            Range = _ => (today - hour, today + hour),
            Show = Notation.Of(day).Moment,
            IsBurden = true,
            Offset = offset,
        };
    }

    // A window that is open at one end keeps that end.
    private static Variation OfWindows(Instance day)
    {
        static TimeWindow Scaled(TimeWindow window, double factor) => (window.Until - window.From) * (factor - 1) is var more
            && double.IsInfinity(window.Until) ? window
            : window.From == 0 ? window.EndingLater(more)
            : new TimeWindow(Math.Max(0, window.From - (more / 2)), window.Until).EndingLater(more / 2);
        return !day.Customers.Any(order => order.Windows.Any(window => double.IsFinite(window.Until)))
            ? throw new InputException("This day has no windows to vary.")
            : Percent("Width of the windows", 50, 250, factor => factor == 1 ? day : day.WithOrders(
                order => (order with { Windows = [.. order.Windows.Select(window => Scaled(window, factor))] }).ClosingLater(0)));
    }

    // Units are whole. Each product's are rounded with a carry from order to order, so that its total is true.
    private static Variation OfDemand(Instance day)
    {
        Instance At(double factor)
        {
            var owed = new double[day.Production.Products.Count];
            Item Scaled(Item item)
            {
                ref var rest = ref owed[day.Production.IndexOf(item.Product)];
                var units = (int)Math.Clamp(Math.Round(rest += factor * item.Quantity), 1, Limits.Quantity);
                rest -= units;
                return item with { Quantity = units };
            }

            double Size(IEnumerable<Item> items, int measure) =>
                items.Sum(item => item.Quantity * (day.Production.ProductOf(item).Load?.ElementAtOrDefault(measure) ?? 1));
            return day.WithOrders(order => order.Items.Select(Scaled).ToList() is var items ? order with
            {
                Items = items,
                ProcessingTime = factor * order.ProcessingTime,
                Demand = [.. order.Demand.Select((amount, measure) => amount
                    * (Size(order.Items, measure) is > 0 and var size ? Size(items, measure) / size : factor))],
            } : order);
        }

        return Percent("Demand", 60, 140, At) with { IsBurden = true };
    }
}
