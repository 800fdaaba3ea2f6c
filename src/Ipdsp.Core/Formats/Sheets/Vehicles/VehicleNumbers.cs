namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Tells whether a column such as "Vehicle number" names the vehicles or counts them.</summary>
internal static class VehicleNumbers
{
    // More of one type than this are likelier a vehicle's number.
    private const int LargeCount = 50;

    private static readonly Keywords Plate = new("plate|registration|placa|kennzeichen|matricul|kenteken|targa", Accents.Fold);

    /// <summary>The columns of names and of counts, either of which may be missing.</summary>
    public static (Column? Names, Column? Counts) Choose(ColumnChoice choice)
    {
        var (header, names, counts) = (choice.Header, choice.Candidates(Role.Vehicle), choice.Candidates(Role.Count));
        var ambiguous = names.Concat(counts).Where(heading => !heading.IsGiven && HeaderWords.Split(heading.Text) is
            [.., "number" or "nombre" or "no" or "nr" or "numero" or "nummer"]).ToList();
        var hasNames = names.Except(ambiguous)
            .Any(heading => choice.Cells(heading.Column).CountBy(cell => cell).All(name => name.Value == 1));

        // A type has no number plate.
        var areSingle = header.Texts.Any(Plate.Match);
        foreach (var heading in ambiguous)
        {
            var cells = choice.Cells(heading.Column).ToList();
            var role = counts.Except(ambiguous).Any() || cells.Exists(cell => cell.HasDigit && cell.Value is null) ? Role.Vehicle
                : cells.Exists(cell => cell.Value is null) ? heading.Role
                : areSingle && cells.Distinct().Count() == cells.Count ? Role.Vehicle
                : RoleOf(HeaderWords.Split(heading.Text), cells.ConvertAll(cell => cell.Value!.Value), hasNames);
            if (role is null)
            {
                choice.Ask(
                    [heading.Column],
                    $"The column {header.Quoted(heading.Column)} could give each vehicle a number, or say how many there are.",
                    new Answer("Each row is one vehicle", header.As(Role.Vehicle, heading.Column)),
                    new Answer("It counts the vehicles", header.As(Role.Count, heading.Column)));
            }

            if (role != heading.Role)
            {
                (heading.Role == Role.Count ? counts : names).Remove(heading);
                (role == Role.Count ? counts : names).Add(heading with { Role = role ?? Role.Vehicle });
            }
        }

        var count = choice.Take(Role.Count, counts);
        choice.Settle(names.Concat(ambiguous).Select(heading => heading.Column));
        return (names is [var name, ..] ? choice.Use(name) : null, count);
    }

    /// <summary>Null if it could be either.</summary>
    private static Role? RoleOf(string[] words, List<double> numbers, bool hasNames)
    {
        var (mayCount, namesVehicle) = (words[^1] is "number" or "nombre", words.Length > 1);
        var steps = numbers.Zip(numbers.Skip(1), (one, next) => next - one).ToList();
        var areLikeNames = numbers.Exists(number => number > LargeCount)
            || (steps.Count > 0 && steps.TrueForAll(step => step == 1));
        return numbers.Distinct().Count() < numbers.Count ? mayCount ? Role.Count : null
            : !mayCount ? areLikeNames || namesVehicle || !hasNames || numbers is [] or [1] ? Role.Vehicle : null
            : numbers.Count < 2 ? namesVehicle && numbers is not [1] ? null : Role.Count
            : namesVehicle || !hasNames ? areLikeNames ? Role.Vehicle : null
            : areLikeNames || steps.TrueForAll(step => step > 0) ? null : Role.Count;
    }
}
