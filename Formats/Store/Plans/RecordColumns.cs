namespace WpMec.Formats.Store.Plans;

/// <summary>Fills in a named column's value for each row.</summary>
/// <returns>False if the file has no such column.</returns>
internal delegate bool ColumnSource(string column, Span<double> values);

/// <summary>The named columns in which records of one type are stored. Counts are exact as doubles, up to 2^53.</summary>
/// <param name="version1">Where a file of version 1 has them, if such records had files of their own.</param>
internal sealed class RecordColumns<T>(Version1Layout? version1 = null)
    where T : struct
{
    private readonly List<string> names = [];
    private readonly List<Getter> getters = [];
    private readonly List<Action<ColumnSource, T[]>> readers = [];

    public delegate double Getter(in T record);

    public delegate T Setter(in T record, double value);

    /// <param name="missing">The value in files from before the column was added.</param>
    public RecordColumns<T> Add(string name, Getter get, Setter set, double missing = double.NaN)
    {
        names.Add(name);
        getters.Add(get);
        readers.Add((source, records) =>
        {
            double[] values = new double[records.Length];
            bool stored = source(name, values);
            for (int row = 0; row < records.Length; row++)
            {
                records[row] = set(records[row], stored ? values[row] : missing);
            }
        });
        return this;
    }

    /// <summary>Adds the columns of a record within this one, with a prefix to their names.</summary>
    public RecordColumns<T> AddPart<TPart>(string prefix, RecordColumns<TPart> part, Func<T, TPart> get, Func<T, TPart, T> set)
        where TPart : struct
    {
        names.AddRange(part.names.Select(name => prefix + name));
        getters.AddRange(part.getters.Select(ofPart => new Getter((in record) => ofPart(get(record)))));
        readers.Add((source, records) =>
        {
            TPart[] parts = part.Read((name, values) => source(prefix + name, values), records.Length);
            for (int row = 0; row < records.Length; row++)
            {
                records[row] = set(records[row], parts[row]);
            }
        });
        return this;
    }

    /// <returns>Nothing if the file is missing or damaged.</returns>
    public T[]? Read(ResultFolder folder, string name)
    {
        using StoredFile? file = folder.Read(name);
        if (file is null)
        {
            return null;
        }

        if (file.Version == 1 && version1 is not null)
        {
            return Read((column, values) => version1.TryRead(file.Content, column, values), version1.RowsIn(file.Content));
        }

        StoredTable table = new(file);
        return Read(table.TryRead, table.Rows);
    }

    public void Write(ResultFolder folder, string name, T[] records)
    {
        double[] values = new double[records.Length];
        StoredTable.Write(folder, name, records.Length, names, column =>
        {
            Getter get = getters[column];
            for (int row = 0; row < records.Length; row++)
            {
                values[row] = get(records[row]);
            }

            return values;
        });
    }

    private T[] Read(ColumnSource source, int rows)
    {
        T[] records = new T[rows];
        readers.ForEach(read => read(source, records));
        return records;
    }
}
