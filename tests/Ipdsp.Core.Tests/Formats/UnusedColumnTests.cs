namespace Ipdsp.Core.Tests.Formats;

/// <summary>A column without a role is judged by what its cells hold.</summary>
public sealed class UnusedColumnTests
{
    [Theory]
    [InlineData("Uiterlijk", "07:30|07:30|07:30")]
    [InlineData("Godziny", "od 7:00 do 8:00|od 9:00 do 10:00")]
    [InlineData("Senast", "6.30|7.15|9.00")]
    [InlineData("Slutar", "0.3125|0.375")]
    [InlineData("Uren", "7-9|10-12")]
    [InlineData("Lostijd", "5|5|5")]
    [InlineData("Stay, total time", "5|10|20")]
    [InlineData("Tura", "1|2|1")]
    [InlineData("Koeling", "ja|nee|ja")]
    [InlineData("Chłodnia", "x||")]
    [InlineData("Tila", "uusi|peruttu|uusi")]
    [InlineData("Tila", "uusi|peruttu|valmis")]
    [InlineData("Megjelölés", "|Törölve|")]
    [InlineData("Bil", "Vita Caddyn|Blå Transiten|Vita Caddyn")]
    [InlineData("Person", "69ca617c-9259-492f-a73a-e9e351204678|43515eb5|69ca617c-9259-492f-a73a-e9e351204678")]
    [InlineData("Newsletter", "active|inactive|active")]
    [InlineData("Last order status", "delivered|open|open")]
    [InlineData("Updated status", "ok|cancelled|ok")]
    [InlineData("Description", "Exchange|Pick up|Exchange")]
    [InlineData("City route", "North|South|North")]
    [InlineData("Cancellation date", "|2027-02-27|")]
    [InlineData("Baguettes", "112|135|148")]
    [InlineData("Gewicht brutto", "11.2|13.7")]
    [InlineData("No later", "8.00|15.30|10.00")]
    [InlineData("Registration", "AB12 CDE|XY34 ZZZ")]
    [InlineData("Payment status", "Paid|Cancelled|Paid")]
    [InlineData("Notes", "back door|CANCELLED - phoned on 3 March|")]
    [InlineData("Driver name", "Ann|Ben|Cem")]
    [InlineData("Warehouse", "North site|South site")]
    [InlineData("Truck capacity", "20|20")]
    [InlineData("Notes", "ring|CANCELLED|side door")]
    [InlineData("Notes", "07:00-08:00|before 9:00")]
    [InlineData("Result", "delivered|no answer|delivered")]
    [InlineData("Status", "delivered|delivered")]
    [InlineData("", "07:00|08:00")]
    public void One_that_could_change_the_plan_is_asked_about_and_every_choice_settles_it(string header, string cells)
    {
        var sheet = Interview.OfColumn(header, cells);

        Assert.Contains(header == "" ? "#5" : $"\"{header}\"", sheet.Question.Text, StringComparison.Ordinal);
        Assert.Equal(1, sheet.Question.Line);
        Assert.All(sheet.Question.Choices, choice => Assert.DoesNotContain(
            (Record.Exception(sheet.With(choice.Options).Read) as InputException)?.Questions ?? [],
            question => question.Text.StartsWith("The column", StringComparison.Ordinal)));
        Assert.Equal(cells.Split('|').Length, sheet.Choosing("--ignore").Read().Customers.Count);
    }

    [Theory]
    [InlineData("Lieferadresse", "Ring 1|Ring 1|Markt 7")]
    [InlineData("Cím", "Fő utca 1|Kossuth tér 12|Dob utca 3")]
    [InlineData("Plaats", "Zeist|Zeist|Houten")]
    [InlineData("Irányítószám", "1051|1073|1051")]
    [InlineData("Puhelin", "040 123 4567|050 765 4321|+358 9 555")]
    [InlineData("Huomautus", "soita ovikelloa kahdesti||jätä takaovelle")]
    [InlineData("Driver notes", "ring|ring|call before 7:30, twice")]
    [InlineData("Product", "Rye|Rolls|Rye")]
    [InlineData("Ár", "12.99|8.49|104.37")]
    [InlineData("Price", "10|25|10")]
    [InlineData("Estado", "SP|RJ|SP")]
    [InlineData("Floor", "0|1|1")]
    [InlineData("Paid", "yes|no|yes")]
    [InlineData("Created at", "2027-02-20 14:05|2027-02-27 09:12")]
    [InlineData("Delivery date", "2027-03-01|1.3.2027|2027-03-01")]
    [InlineData("Status", "new|confirmed|new")]
    [InlineData("Sorszám", "1|2|3")]
    [InlineData("Csatorna", "web|web|web")]
    public void One_that_describes_goes_to_the_driver_without_a_question(string header, string cells) => Assert.Equal(
        cells.Split('|'),
        Interview.OfColumn(header, cells).Read().Customers.Select(order => order.Details.SingleOrDefault().Value ?? ""));

    [Theory]
    [InlineData("Status", "bestätigt|Storniert|bestätigt")]
    [InlineData("Toestand", "|geannuleerd|")]
    [InlineData("Estado", "pendiente|entregado|pendiente")]
    [InlineData("Status", "active|inactive|active")]
    [InlineData("Actief", "ja|nee|ja")]
    [InlineData("Deliver today", "1|0|1")]
    [InlineData("Cancelled", "|x|")]
    [InlineData("On hold", "False|True|False")]
    public void An_order_that_the_sheet_calls_off_is_left_out(string header, string cells) =>
        Assert.Equal("AC", Interview.OfColumn(header, cells).Ids);

    [Fact]
    public void Rows_are_left_out_by_a_value_and_a_mistyped_one_leaves_the_question_open()
    {
        var sheet = Interview.OfColumn("Tila", "uusi|Peruttu|uusi|peruttu");

        Assert.Equal("AC", sheet.Choosing("Tila=Peruttu").Ids);
        Assert.Single(sheet.With("leaveOut", "Tila=perutu").Questions);
    }

    [Fact]
    public void A_running_number_stays_one_when_rows_are_left_out() =>
        Assert.Equal("AC", Interview.OfColumn("Sorszám", "1|2|3").With("leaveOut", "B").Ids);

    [Fact]
    public void The_first_choices_give_no_role_twice()
    {
        var sheet = Interview.OfColumn("Tól;Ig;Megj;Du. tól;Du. ig;Idő (min);Vár (min)", "6:00;7:00;;14:00;15:00;5;9");

        Assert.Equal(new TimeWindow(360, 420),
            sheet.With(Setting.SuggestedBy(Assert.Throws<InputException>(sheet.Read))).Read().Customers[0].Window);
    }

    [Fact]
    public void No_answer_about_the_other_states_brings_a_cancelled_order_back()
    {
        var sheet = Interview.OfColumn("Status", "packed|cancelled|baking");

        Assert.Equal(["AC", "AC", "C", "A"], sheet.Question.Choices.Select(choice => sheet.With(choice.Options).Ids));
    }

    [Fact]
    public void A_name_that_says_cancelled_is_asked_about()
    {
        var sheet = Interview.Of("id,x,y,qty\nplant,0,0\nA,1,1,5\nB (cancelled),2,2,5");

        Assert.Equal(["A", "AB (cancelled)"], sheet.Question.Choices.Select(choice => sheet.With(choice.Options).Ids));
    }

    [Fact]
    public void A_cancelled_first_line_leaves_its_window_to_the_rest_of_the_order() => Assert.Equal(
        new TimeWindow(420, 480),
        Interview.Of("id,x,y,qty,Window,Status\nplant,0,0\nA,1,1,5,7:00-8:00,cancelled\nA,,,2,,open").Read().Customers[0].Window);

    [Fact]
    public void Rows_for_each_product_do_not_excuse_a_number_that_is_the_customers() => Assert.Single(
        Interview.Of("id,x,y,Product,qty,Lossning\nplant,0,0\nA,1,1,Rye,5,30\nA,1,1,Buns,2,30\nB,2,2,Rye,5,45").Questions);

    [Fact]
    public void Nor_do_two_customers_at_one_address() => Assert.Single(
        Interview.Of("id,Name,x,y,qty,Senast\nplant,,0,0\n1,Inn,1,1,5,800\n2,Bar,1,1,2,930").Questions);

    [Fact]
    public void A_column_can_be_shown_and_not_used() => Assert.Equal(
        [new("Van", "Blue")], Interview.OfColumn("Van", "Blue|Green").Choosing("note=Van").Read().Customers[0].Details);

    [Fact]
    public void An_answer_about_the_orders_leaves_the_vehicles_column_of_that_name_alone()
    {
        var day = Interview.OfColumn("Shift", "early|late").WithFleet("capacity,Shift\n9,6:00-14:00").Choosing("--ignore").Read();

        Assert.Equal(new TimeWindow(360, 840), day.VehicleTypes[0].Shift);
    }

    [Fact]
    public void Whichever_column_is_chosen_as_the_load_no_question_is_left()
    {
        var sheet = Interview.Of("Shop;x;y;Zona;Urnas\nPlant;0;0\nA;1;1;20;16\nB;2;2;20;10");
        var answered = sheet.With(sheet.Questions[1].Choices[0].Options);

        Assert.Equal([16, 20, 36, 1],
            sheet.Questions[0].Choices.Select(choice => answered.With(choice.Options).Read().Customers[0].Demand));
    }

    [Fact]
    public void A_row_that_stands_twice_is_asked_about()
    {
        var sheet = Interview.Of("id,x,y,qty\nplant,0,0\nA,1,1,5\nB,2,2,5\nA,1,1,5");

        Assert.Equal([10, 5], sheet.Question.Choices.Select(choice => sheet.With(choice.Options).Read().Customers[0].Demand));
    }

    [Fact]
    public void The_fleets_names_are_known_under_any_header() => Assert.Contains(
        "to vehicles",
        Interview.OfColumn("Med", "YD21 KLM|YE70 PXA").WithFleet("name,capacity\nYD21 KLM,9\nYE70 PXA,9").Question.Text,
        StringComparison.Ordinal);

    [Fact]
    public void Two_columns_of_times_are_offered_as_the_window_and_then_replace_the_shops_hours()
    {
        var sheet = Interview.OfColumn("Opening hours;Tidigast;Senast", "5:00-20:00;6:00;6:30");

        Assert.Equal(new TimeWindow(360, 390), sheet.With(sheet.Question.Choices[0].Options).Read().Customers[0].Window);
    }

    [Theory]
    [InlineData("Opens;Closes;Delivery window", "5:00;20:00;6:00-6:30", "--ignore Opens")]
    [InlineData("Opens;Deliver by;Closes", "6:00;6:30;20:00", "closes=Deliver by")]
    public void A_second_candidate_for_a_role_is_asked_about(string header, string cells, string flags) => Assert.Equal(
        new TimeWindow(360, 390), Interview.OfColumn(header, cells).Choosing(flags).Read().Customers[0].Window);

    [Fact]
    public void One_round_settles_a_sheet_of_which_no_header_is_known()
    {
        var sheet = Interview.Of("""
            Üzlet;Szélesség;Hosszúság;Láda;Ettől;Eddig;Futár
            Depot;47.4979;19.0402;;;;
            Alma;47.5101;19.0521;12;07:00;08:00;kék
            Körte;47.4803;19.0633;7;07:30;09:00;zöld
            """) with { Options = new() { Capacity = 20, Speed = 30 } };

        var day = sheet.With(Setting.SuggestedBy(Assert.Throws<InputException>(sheet.Read))).Read();

        Assert.Equal(new Customer("Alma", 12, Position: new(19.0521, 47.5101)) { Window = new(420, 480) }, day.Customers[0]);
    }

    [Theory]
    [InlineData("Zaak;x;y;Hoeveel\nPlant;0;0;\nA;1;1;12\nB;2;2;7", 12)]
    [InlineData("Shop;x;y;Trays wanted today\nPlant;0;0\nA;1;1;2\nB;2;2;2", 2)]
    [InlineData("Shop;x;y;Order (kg)\nPlant;0;0\nA;1;1;500\nB;2;2;0,1 t", 500)]
    public void The_one_column_of_amounts_is_the_load(string sheet, double demand) =>
        Assert.Equal(("A", demand), Interview.Of(sheet).Read().Customers.Select(order => (order.Id, order.Demand)).First());

    [Theory]
    [InlineData("Lostijd", "5", "10")]
    [InlineData("Tura", "2", "1")]
    public void A_lone_column_that_may_hold_times_or_vans_is_not(string header, string one, string other) => Assert.Contains(
        Interview.Of($"Shop;x;y;{header}\nPlant;0;0\nA;1;1;{one}\nB;2;2;{other}").Questions,
        question => question.Text.StartsWith("No column holds the demand", StringComparison.Ordinal));

    [Fact]
    public void Columns_of_products_are_added_up_on_request() => Assert.Equal(
        [13, 4],
        Interview.Of("Shop,x,y,Rye,Rolls\nPlant,0,0\nA,1,1,5,8\nB,2,2,,4").With("column", "demand=Rye+Rolls").Read()
            .Customers.Select(order => order.Demand));

    [Theory]
    [InlineData("kg|t", "Capacity (kg)\n9000", 5, 6000, 9000)]
    [InlineData("t|t", "Capacity (kg)\n9000", 5000, 6000, 9000)]
    [InlineData("kg|kg", "Capacity\n9 t", 0.005, 0.006, 9)]
    public void A_column_of_units_is_converted_to_that_of_the_capacity(string units, string fleet, double a, double b,
        double room)
    {
        var day = Interview.OfColumn("Einheit", units).WithFleet(fleet).Read();

        Assert.Equal([a, b, room], [day.Customers[0].Demand, day.Customers[1].Demand, day.VehicleTypes[0].Capacity]);
    }

    [Theory]
    [InlineData("kg|t")]
    [InlineData("kg|")]
    [InlineData("kg|q.li|bancali")]
    public void Units_that_cannot_be_converted_are_asked_about(string units) =>
        Assert.Contains("several units", Interview.OfColumn("Item unit", units).Question.Text, StringComparison.Ordinal);

    [Fact]
    public void Latitudes_and_longitudes_under_each_others_headers_are_offered_swapped()
    {
        var sheet = Interview.Of("id,lat,lon,qty\nplant,125.6,7.07,\nA,125.5,7.1,1").With("speed", "30");

        Assert.Equal(new Point(125.5, 7.1), sheet.Choosing("latitude=lon").Read().Customers[0].Position);
    }

    [Fact]
    public void A_stay_at_the_plant_is_asked_about() => Assert.Equal(
        20, Interview.Of("id,x,y,qty,service\nplant,0,0,,20\nA,1,1,1,5").Choosing("--loading-time 20").Read()
            .VehicleTypes[0].LoadingTime);

    [Fact]
    public void A_later_line_of_an_order_keeps_its_window_and_its_place_in_the_lists()
    {
        var order = Interview.Of("""
            Shop,x,y,Crates,Window,Street,Product,Buns
            Plant,0,0
            A,3,4,2,7:00-8:00,Ring 1,Rye,24
            A,,,2,,Ring 1,Rye,
            A,3,4,1,,Ring 1,Spelt,24
            """).Read().Customers.Single();

        Assert.Equal((5, new TimeWindow(420, 480)), (order.Demand, order.Window!.Value));
        Assert.Equal(["Ring 1", "Rye; Rye; Spelt", "24; -; 24"], order.Details.Select(detail => detail.Value));
    }
}
