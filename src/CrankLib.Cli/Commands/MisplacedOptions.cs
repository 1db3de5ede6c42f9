using System.CommandLine;
using System.CommandLine.Parsing;

namespace CrankLib.Cli.Commands;

/// <summary>
/// The parser takes any word as a value or a path, even an option. A command would then write a file named --json.
/// </summary>
internal static class MisplacedOptions
{
    private const string EndOfOptions = "--";

    public static void Refuse(ParseResult line, string[] args)
    {
        var command = line.CommandResult.Command;
        var shared = line.RootCommandResult.Command.Options.Where(option => option.Recursive);
        var options = command.Options.Union(shared).ToList();
        RefuseAsValues(options, args);
        if (line.Action?.ClearsParseErrors != true)
        {
            RefuseAsPaths(line.CommandResult, args.SkipWhile(word => word != EndOfOptions).ToList());
        }
    }

    private static void RefuseAsValues(List<Option> options, string[] args)
    {
        Option? Named(string name) => options.Find(option => option.Name == name || option.Aliases.Contains(name));

        // Other words with one minus are values, such as -90,0.
        bool IsOption(string word) =>
            word.StartsWith("--", StringComparison.Ordinal)
            || (word.StartsWith('-') && (Named(word) ?? Named($"-{word}")) is not null);

        foreach (var (word, next) in args.TakeWhile(word => word != EndOfOptions).Zip(args.Skip(1)))
        {
            var name = word.TrimEnd('=', ':');
            if (Named(name) is { Arity.MinimumNumberOfValues: > 0 } option && IsOption(next))
            {
                throw new CrankLibException(
                    $"{name} needs a value, but the option '{next}' follows it. Write {name} {option.HelpName}. "
                        + $"If '{next}' is the value, write {name}={next}."
                );
            }
        }
    }

    private static void RefuseAsPaths(CommandResult command, List<string> literal)
    {
        var paths = command.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        foreach (var path in paths.Select(token => token.Value).Except(literal))
        {
            if (path is ['-', _, ..] && !Path.Exists(path))
            {
                var known = command.Command.Options.Select(option => option.Name);
                throw new CrankLibException($"There is no option '{path}'. {Spelling.Suggest(path, known)}");
            }
        }
    }
}
