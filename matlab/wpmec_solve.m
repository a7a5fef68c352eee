function solution = wpmec_solve(varargin)
%WPMEC_SOLVE Find the optimal allocation of each cell.
%   S = WPMEC_SOLVE('d_20', 5:20, 'p0', [1; 3], 'n0', '-70 dBm') takes name-value pairs, a struct, or a struct and then
%   pairs, which replace its fields. S has a field for each column of `wpmec solve`, of the arguments' common size.
%
%   A parameter is any of `wpmec parameters` but a store's: numbers in SI units, text with a unit, or a cell array of either.
%   Sizes expand as they do for +. A limit may be Inf. The other names are
%
%     scheme, objective, hardware, harvester   Text, as for the flags of `wpmec solve`. One scheme only.
%     columns                                  The results to keep; all by default.
%
%   A bad value raises the error wpmec:badInput, with its parameter and its index.
%
%   See also WPMEC_BUILD.

    persistent folder all_columns
    if isempty(all_columns)
        here = fileparts(mfilename('fullpath'));
        if ~isfile(fullfile(here, 'private', ['wpmec_mex.' mexext]))
            error('wpmec:notBuilt', 'The solver is not built yet. Run wpmec_build once.');
        end
        folder = fullfile(here, 'lib');
        description = jsondecode(wpmec_mex(folder));
        all_columns = {description.columns.name};
    end

    [names, values] = named_arguments(varargin);
    options = {'scheme', 'objective', 'hardware', 'harvester', 'columns'};
    settings = cell(1, 4);
    columns = all_columns;
    is_parameter = true(size(names));
    for at = 1:numel(names)
        option = find(strcmp(names{at}, options));
        is_parameter(at) = isempty(option);
        if is_parameter(at)
            values{at} = numbers_of(names{at}, values{at}, folder);
        elseif option <= numel(settings)
            settings{option} = text_of(values{at}, names{at});
        else
            columns = cellfun(@(name) lower(text_of(name, 'A column')), list_of(values{at}), 'UniformOutput', false);
        end
    end
    names = names(is_parameter);
    values = values(is_parameter);

    [inputs, shape] = expand(names, values);
    [outputs, fault, notes] = wpmec_mex(folder, names, inputs, columns, settings, one_carrier(names, values), prod(shape));
    if ~isempty(fault)
        error(fault.identifier, '%s%s', place_of(fault, names, values, shape), fault.message);
    end
    if ~isempty(notes)
        warning('wpmec:note', '%s', notes);
    end

    solution = struct();
    for at = 1:numel(columns)
        solution.(columns{at}) = reshape(outputs{at}, shape);
    end
    if isfield(solution, 'uncertified')
        solution.uncertified = solution.uncertified ~= 0;
    end
end

function [names, values] = named_arguments(given)
    names = {};
    values = {};
    if ~isempty(given) && isstruct(given{1})
        if ~isscalar(given{1})
            refuse('Give one struct of arrays, not an array of structs. struct() needs {{...}} around a cell array.');
        end
        names = lower(fieldnames(given{1}))';
        values = struct2cell(given{1})';
        given(1) = [];
    end
    if mod(numel(given), 2) ~= 0
        refuse('The arguments must be name-value pairs.');
    end
    paired = cellfun(@(name) lower(text_of(name, 'A name')), given(1:2:end), 'UniformOutput', false);
    kept = ~cellfun(@(name) any(strcmp(name, paired)), names);
    names = [names(kept), paired];
    values = [values(kept), given(2:2:end)];
    for at = 2:numel(names)
        if any(strcmp(names{at}, names(1:at - 1)))
            refuse('%s is given twice.', names{at});
        end
    end
end

function text = text_of(text, what)
    if isstring(text) && isscalar(text)
        text = char(text);
    end
    if ~ischar(text) || ~(isrow(text) || isempty(text)) || any(text == 0)
        refuse('%s must be one piece of text.', what);
    end
end

function list = list_of(list)
    if isstring(list)
        list = cellstr(list);
    elseif ~iscell(list)
        list = {list};
    end
end

function numbers = numbers_of(name, value, folder)
    if isnumeric(value) && isreal(value)
        numbers = full(double(value));
        return
    end
    items = list_of(value);
    numbers = zeros(size(items));
    for at = 1:numel(items)
        item = items{at};
        if isnumeric(item) && isreal(item) && isscalar(item)
            numbers(at) = full(double(item));
        elseif ischar(item) || isstring(item)
            [numbers(at), fault] = wpmec_mex(folder, name, text_of(item, name));
            if ~isempty(fault)
                error(fault.identifier, '%s%s', subscript(name, size(items), at), fault.message);
            end
        else
            refuse('%s%s takes real numbers or text.', subscript(name, size(items), at), name);
        end
    end
end

function [values, shape] = expand(names, values)
    shape = ones(1, max([2, cellfun('ndims', values)]));
    arrays = find(cellfun('prodofsize', values) ~= 1);
    for at = arrays
        own = size(values{at}, 1:numel(shape));
        if any(own ~= shape & own ~= 1 & shape ~= 1)
            sizes = arrayfun(@(each) [names{each} ' ' mat2str(size(values{each}))], arrays, 'UniformOutput', false);
            refuse('These sizes are not compatible: %s.', strjoin(sizes, ', '));
        end
        shape(own ~= 1) = own(own ~= 1);
    end
    for at = arrays
        copies = shape;
        copies(size(values{at}, 1:numel(shape)) ~= 1) = 1;
        if any(copies ~= 1)
            values{at} = repmat(values{at}, copies);
        end
    end
end

function carrier = one_carrier(names, values)
% A harvester's file may have a curve for each frequency.
    carrier = [values{strcmp(names, 'carrier')}];
    if ~isempty(carrier) && all(carrier(:) == carrier(1))
        carrier = carrier(1);
    else
        carrier = NaN;
    end
end

function place = place_of(fault, names, values, shape)
% The index is the argument's own, not that of the expanded result.
    culprit = strcmp(names, fault.parameter);
    if fault.index == 0
        place = '';
    elseif any(culprit)
        own = size(values{culprit}, 1:numel(shape));
        index = num2cell(min(subscripts_of(shape, fault.index), own));
        place = subscript(fault.parameter, size(values{culprit}), sub2ind(own, index{:}));
    else
        place = subscript('cell', shape, fault.index);
    end
end

function text = subscript(name, shape, index)
    if prod(shape) == 1
        text = '';
        return
    end
    if nnz(shape ~= 1) > 1
        index = subscripts_of(shape, index);
    end
    listed = sprintf('%d,', index);
    text = sprintf('%s(%s): ', name, listed(1:end - 1));
end

function index = subscripts_of(shape, linear)
    index = cell(size(shape));
    [index{:}] = ind2sub(shape, linear);
    index = [index{:}];
end

function refuse(varargin)
    error('wpmec:badInput', varargin{:});
end
