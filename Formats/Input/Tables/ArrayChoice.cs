using WpMec.Formats.Input.Arrays;

namespace WpMec.Formats.Input.Tables;

/// <summary>Decides which variables of a NumPy or MATLAB file make the table.</summary>
internal sealed class ArrayChoice(string file, TableRequest request, IReadOnlyList<Field> fields, Action<string> note)
{
    private readonly ArrayNames names = new(file, request, fields, note);

    public static TableLayouts Open(InputFile file, TableRequest request, Action<string> note)
    {
        ArrayFile arrays = new(file);
        return new([], arrays)
        {
            Find = fields => new ArrayChoice(file.Name, request, fields, note).Choose(arrays.Variables).Describe(note),
        };
    }

    private static bool HasNumbers(NamedArray variable) =>
        variable.Count > 0 && (variable.OpenFields is not null || variable is { Open: not null, IsText: false });

    private static bool IsScalar(NamedArray variable) => variable is { Count: 1, OpenFields: null };

    private static string Listed(IEnumerable<NamedArray> variables) => Wording.List(variables.Select(each => each.ToString()));

    private static string Join(string path, string name) => path == "" ? name : $"{path}.{name}";

    private Place PlaceOf(string path) => new(path == "" ? file : $"{file}, variable {Wording.Shorten(path)}");

    private ArrayTable Choose(List<NamedArray> variables)
    {
        names.Check();
        return request.Variable is { } wanted ? Find(variables, "", wanted) : Among(variables, "", depth: 0);
    }

    /// <summary>A field of a struct is written s.h.</summary>
    private ArrayTable Find(List<NamedArray> variables, string path, string wanted)
    {
        if (variables is [{ Name: "" } only])
        {
            return only.OpenFields is null
                ? throw PlaceOf(path).Error("this file holds one array, so there is no variable to choose.")
                : Find(FieldsOf(only, path), path, wanted);
        }

        return variables.Find(each => each.Name == wanted) is { } found ? Take(found, Join(path, wanted), depth: 0)
            : wanted.Split('.', 2) is [string outer, string inner]
                && variables.Find(each => each.Name == outer) is { OpenFields: not null } parent
                ? Find(FieldsOf(parent, Join(path, outer)), Join(path, outer), inner)
            : throw PlaceOf(path).Error($"there is no variable {Wording.Quote(wanted)}. It holds {Listed(variables)}.");
    }

    private List<NamedArray> FieldsOf(NamedArray variable, string path) => ArrayFile.Guard(PlaceOf(path), variable.OpenFields!);

    private ArrayTable Among(List<NamedArray> variables, string path, int depth)
    {
        List<NamedArray> usable = variables.FindAll(HasNumbers);
        List<NamedArray> large = usable.FindAll(each => !IsScalar(each));
        List<NamedArray> known = names.InOrder.Length > 0 ? [] : variables.FindAll(names.IsKnown);

        // Known scalars beside an unknown matrix are its settings, not a table of one row.
        if (known.Count > 0 && (large.Count == 0 || known.Exists(each => each.IsVector && each.Count > 1)))
        {
            return Gather(variables, known, path);
        }

        if ((usable.Count == 0 ? variables : large.Count == 0 ? usable : large) is [NamedArray only]
            && (known.Count == 0 || known.Contains(only)))
        {
            NoteIgnored(variables.FindAll(each => !ReferenceEquals(each, only)), path, $"{only} is read");
            return Take(only, Join(path, only.Name), depth);
        }

        if (usable.Count == 0)
        {
            throw PlaceOf(path).Error("it holds no array of numbers."
                + string.Concat(variables.Take(3).Select(each => $" {each} is none. {each.Advice}".TrimEnd())));
        }

        NamedArray example = usable.MaxBy(each => each.Count)!;
        throw PlaceOf(path).Error($"it holds several variables: {Listed(variables)}. "
            + $"Choose one, as in {names.Example(example, Join(path, example.Name))}");
    }

    private ArrayTable Take(NamedArray variable, string path, int depth)
    {
        Place place = PlaceOf(path);
        if (variable.OpenFields is not null && depth < InputLimits.Nesting)
        {
            List<NamedArray> members = FieldsOf(variable, path);
            bool areAllNamed = names.InOrder.Length > 0 && names.InOrder.Length == members.Count;
            return areAllNamed && members.TrueForAll(each => each.Extents.Length <= 1)
                ? SideBySide([.. members.Zip(names.InOrder, (member, name) => (member, names.Named(name, member)))], path)
                : Among(members, path, depth + 1);
        }

        CheckReadable(variable, path, maxDimensions: 2);
        if (names.InOrder.Length == 0)
        {
            return variable.IsVector && names.IsKnown(variable)
                ? Gather([variable], [variable], path)
                : throw place.Error($"the array ({variable.Description}) does not say what its columns are. "
                    + $"Name them in their order, with _ for each one to skip, as in {names.Example(variable, path)}");
        }

        (long rows, long width) = variable.Extents is [long height, long across] ? (height, across) : (variable.Count, 1);
        (long rowStep, long columnStep) = variable.IsColumnMajor ? (1, rows) : (width, 1L);
        if (width != names.InOrder.Length)
        {
            if (rows != names.InOrder.Length)
            {
                throw place.Error($"the array ({variable.Description}) has {Wording.Count(width, "column")}, "
                    + $"but 'columns' names {names.InOrder.Length}. Name every column, with _ for each one to skip.");
            }

            note($"{place}: the array ({variable.Description}) is read transposed, as {Wording.Count(width, "row")}.");
            (rows, rowStep, columnStep) = (width, columnStep, rowStep);
        }

        Func<long, Element> values = ArrayFile.Guard(place, variable.Open!);
        return new(place, rows, [.. names.InOrder.Select((name, index) => new ArrayColumn(
            names.Named(name, variable), variable.IsComplex, row => values((row * rowStep) + (index * columnStep))))]);
    }

    /// <summary>The variables with known names, and as in any table, the other columns beside them.</summary>
    private ArrayTable Gather(List<NamedArray> variables, List<NamedArray> known, string path)
    {
        if (Array.Find(names.ByTitle, name => !variables.Exists(each => each.Name == name.Title)) is { } missing)
        {
            throw PlaceOf(path).Error($"there is no variable {Wording.Quote(missing.Title)}. It holds {Listed(variables)}.");
        }

        long rows = known.Max(each => each.Count);
        var taken = variables.ToLookup(each => names.IsKnown(each) || (each.IsVector && each.Count == rows && Opens(each)));
        ArrayTable table = SideBySide([.. taken[true].Select(each => (each, names.Titled(each)))], path);
        if (path == "" && variables.Count > 1)
        {
            note($"{file}: the table is made of {Listed(taken[true])}.");
        }

        NoteIgnored([.. taken[false]], path, $"the table has {Wording.Count(rows, "row")}");
        return table;
    }

    private ArrayTable SideBySide(List<(NamedArray Variable, Column Column)> parts, string path)
    {
        parts.RemoveAll(part => part.Column.IsSkipped);
        parts.ForEach(part => CheckReadable(part.Variable, Join(path, part.Variable.Name), maxDimensions: 1));
        long rows = parts.Max(part => part.Variable.Count);
        NamedArray[] shorter = [.. parts.Select(part => part.Variable).Where(each => each.Count != rows)];
        if (!Array.TrueForAll(shorter, IsScalar))
        {
            throw PlaceOf(path).Error($"the columns differ in length: {Listed(parts.Select(part => part.Variable))}.");
        }

        if (shorter.Length > 0)
        {
            note($"{PlaceOf(path)}: every row takes the one value of {string.Join(", ", shorter.Select(each => each.Name))}.");
        }

        return new(PlaceOf(path), rows, [.. parts.Select(part =>
        {
            Func<long, Element> values = ArrayFile.Guard(PlaceOf(Join(path, part.Variable.Name)), part.Variable.Open!);
            return new ArrayColumn(part.Column, part.Variable.IsComplex, part.Variable.Count == 1 ? _ => values(0) : values);
        })]);
    }

    private void CheckReadable(NamedArray variable, string path, int maxDimensions)
    {
        string? problem = variable.Open is null ? $"cannot be read. {variable.Advice}".TrimEnd()
            : variable.Count == 0 ? "is empty."
            : variable.Extents.Length > 2 ? "has more than two dimensions. Save a slice of it, or reshape it to rows and columns."
            : variable.Extents.Length > maxDimensions ? $"is a matrix. Read it alone, as in {names.Example(variable, path)}"
            : null;
        if (problem is not null)
        {
            throw PlaceOf(path).Error($"the array ({variable.Description}) {problem}");
        }
    }

    /// <summary>A variable that nobody asked for, such as a cell array of matrices, must not stop the others.</summary>
    private bool Opens(NamedArray variable) =>
        new Problems().Attempt(() => ArrayFile.Guard(PlaceOf(variable.Name), variable.Open!)) is not null;

    private void NoteIgnored(List<NamedArray> ignored, string path, string reason)
    {
        if (ignored.Count > 0)
        {
            note($"{PlaceOf(path)}: {reason}; ignored: {Listed(ignored)}.");
        }
    }
}
