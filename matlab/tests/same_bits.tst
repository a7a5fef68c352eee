% wpmec_solve beside `wpmec solve`, bit for bit. .ci/octave runs it in a scratch directory that has tests/ and examples/.

%!function [header, fields] = table_of(text)
%!  rows = regexp(regexp(strtrim(text), '\r?\n', 'split'), ',', 'split');
%!  header = rows{1};
%!  fields = vertcat(rows{2:end});
%!endfunction

%!function same_bits(name, varargin)
%!  file = ['tests/reference/' name '.csv'];
%!  [status, text] = system(['"$WPMEC_COMMAND" solve ' file ' --scheme all' sprintf(' --%s ''%s''', varargin{:}) ' 2>stderr']);
%!  assert(status == 0, '%s', fileread('stderr'));
%!  [columns, printed] = table_of(text);
%!  [names, cells] = table_of(fileread(file));
%!  schemes = printed(:, strcmp(columns, 'scheme'));
%!  assert(numel(unique(schemes)), 5);
%!  % An empty field takes the default, so cells are solved together if they give the same parameters.
%!  [given, ~, group] = unique(~cellfun('isempty', cells) & cellfun('isempty', regexp(names, '^(id$|expected_)')), 'rows');
%!  for scheme = unique(schemes)'
%!    expected = str2double(printed(strcmp(schemes, scheme{1}), :));
%!    for at = 1:rows(given)
%!      cell_values = num2cell(str2double(cells(group == at, given(at, :))), 1);
%!      s = wpmec_solve(cell2struct(cell_values, names(given(at, :)), 2), 'scheme', scheme{1}, varargin{:});
%!      for column = find(strcmp(columns, 'wscr')):numel(columns)
%!        assert(num2hex(double(s.(columns{column}))), num2hex(expected(group == at, column)));
%!      end
%!    end
%!  end
%!endfunction

%!test same_bits('cells', 'objective', 'sum')
%!test same_bits('paper', 'objective', 'sum')
%!test same_bits('devices', 'objective', 'sum')
%!test same_bits('fair', 'objective', 'max_min')
%!test same_bits('fair', 'objective', 'proportional')
%!test same_bits('paper', 'harvester', '{"model": "logistic", "saturation": "24 mW", "steepness": 150, "midpoint": "14 mW"}')
%!test
%! warning('off', 'wpmec:note', 'local');
%! same_bits('paper', 'hardware', 'nrf52840', 'harvester', 'examples/data/rectifier.csv');
