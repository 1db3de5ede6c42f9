using System.CommandLine;
using System.Globalization;
using CrankLib.Engines;
using CrankLib.Files;
using CrankLib.Numerics;

namespace CrankLib.Cli.Commands;

internal static class EngineCommand
{
    public static Command Create()
    {
        var file = Options.Argument("FILE", "Cylinder pressure against crank angle: text or an Excel workbook.");
        Option<double?> bore = Number("--bore", "MM", "The cylinder's diameter.", required: true),
            stroke = Number("--stroke", "MM", "The piston's travel.", required: true),
            rod = Number("--rod", "MM", "The rod's length between centres.", required: true),
            rpm = Number("--rpm", "N", "The speed in rev/min.", required: true),
            pistonMass = Number("--piston-mass", "KG", "The piston with its pin and rings. Masses not given are zero."),
            rodMass = Number("--rod-mass", "KG", "The connecting rod."),
            rodCentre = Number(
                "--rod-centre",
                "MM",
                "From the crankpin to the rod's centre of mass. Default: half the rod."
            ),
            rodInertia = Number("--rod-inertia", "KG*M2", "The rod's moment of inertia about its centre of mass."),
            crankMass = Number(
                "--crank-mass",
                "KG",
                "The crank's unbalanced mass, as if at the crankpin; negative for a counterweight."
            ),
            tdc = Number(
                "--tdc",
                "DEG",
                "The file's angle at firing dead centre. Default: the multiple of 360 nearest the peak."
            );
        Option<string> unit = Options.Text("--unit", "UNIT", $"{PressureUnit.Choices}. Default: from the header."),
            column = Options.Text(
                "--column",
                "COLUMN",
                "The pressure's heading or number from 1, or cycles to average, such as 2-61."
            ),
            angleColumn = Options.Text("--angle-column", "COLUMN", "The crank angle's heading or number from 1."),
            sheet = Options.Text("--sheet", "SHEET", "The sheet's name or number from 1."),
            order = Options.Text(
                "--firing-order",
                "ORDER",
                "Adds the total torque of several such cylinders, as in 1-3-4-2."
            ),
            csv = Options.Text("--csv", "OUT", "Saves the forces at each degree to this file.");
        var decimalComma = Options.Flag("--decimal-comma", "Writes that file with decimal commas and semicolons.");
        var json = Options.Flag("--json", "Prints the results as JSON, and nothing else.");
        rodCentre.Aliases.Add("--rod-center");

        var command = new Command(
            "engine",
            "Find a four-stroke engine's work, torque, bearing loads and oil holes from a pressure file."
        )
        {
            file,
            bore,
            stroke,
            rod,
            rpm,
            pistonMass,
            rodMass,
            rodCentre,
            rodInertia,
            crankMass,
            order,
            unit,
            column,
            angleColumn,
            sheet,
            tdc,
            csv,
            decimalComma,
            json,
        };
        command.SetAction(given =>
        {
            var (path, table) = (given.GetRequiredValue(file), given.GetValue(csv));
            var reading = PressureFile.Read(
                path,
                given.GetValue(unit),
                given.GetValue(column),
                given.GetValue(sheet),
                given.GetValue(tdc)?.Degrees(),
                given.GetValue(angleColumn)
            );
            Paths.RefuseToOverwrite(path, "pressure file", table, csv.Name);
            double Value(Option<double?> option) => given.GetValue(option) ?? 0;
            var engine = new Engine(
                Value(bore).Millimetres(),
                Value(stroke).Millimetres(),
                Value(rod).Millimetres(),
                Value(rpm),
                reading.Trace
            ).WithMasses(
                Value(pistonMass),
                Value(rodMass),
                given.GetValue(rodCentre)?.Millimetres(),
                Value(rodInertia),
                Value(crankMass)
            );
            List<string> assumed = [];
            if (
                new[] { pistonMass, rodMass, rodInertia, crankMass }
                    .Where(option => given.GetValue(option) is null)
                    .Select(option => option.Name)
                    .ToList()
                is [_, ..] zero
            )
            {
                assumed.Add($"Masses not given are zero: {string.Join(", ", zero)}.");
            }
            if (Value(rodMass) > 0 && given.GetValue(rodCentre) is null)
            {
                assumed.Add("The rod's centre of mass is taken at its middle: --rod-centre.");
            }
            var summary = new EngineSummary(
                reading,
                engine,
                given.GetValue(order) is { } text ? engine.InFiringOrder(FiringOrder(text)) : null,
                assumed
            );
            if (table is not null)
            {
                summary.Save(table, given.GetValue(decimalComma));
            }
            given.InvocationConfiguration.Output.WriteLine(
                given.GetValue(json) ? summary.ToJson() : summary + (table is null ? "" : $"\n\nSaved {table}")
            );
        });
        return command;
    }

    private static Option<double?> Number(string name, string value, string description, bool required = false) =>
        new(name)
        {
            HelpName = value,
            Description = description,
            Required = required,
            CustomParser = result =>
            {
                // The default parser would read 82,5 as 825. A comma before three digits may be either mark.
                var text = result.Tokens[^1].Value.Trim();
                if (!CellNumber.TryParse(text, out var number, out var mark) || mark == DecimalMark.CommaOrThousands)
                {
                    result.AddError($"{name} takes a plain number, such as 1500 or 82.5, not '{text}'.");
                }
                return number;
            },
        };

    private static int[] FiringOrder(string text)
    {
        // "1342" has no separators.
        var parts =
            text.Length <= 9 && text.All(char.IsAsciiDigit)
                ? text.Select(char.ToString)
                : text.Split(['-', '–', ',', ' '], StringSplitOptions.RemoveEmptyEntries);
        return
        [
            .. parts.Select(part =>
                int.TryParse(part, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : throw new CrankLibException(
                        $"'{text}' is not a firing order. Give --firing-order as the cylinders' numbers, as in 1-3-4-2."
                    )
            ),
        ];
    }
}
