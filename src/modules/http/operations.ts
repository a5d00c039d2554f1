import { applyDecorators, Get, HttpCode, Post, type Type } from '@nestjs/common';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation } from '@nestjs/swagger';
import { type Requirement, Requires } from './caller.js';

/** A query's route: its path, what it requires, what it is for, and its reply. */
export function Reads(path: string, requires: Requirement, summary: string, type: Type | [Type]): MethodDecorator {
  return applyDecorators(Get(path), Requires(requires), ApiOperation({ summary }), ApiOkResponse({ type }));
}

/** A command's route, declared likewise. */
export function Writes(path: string, requires: Requirement, summary: string, type: Type): MethodDecorator {
  return applyDecorators(Post(path), Requires(requires), ApiOperation({ summary }), ApiCreatedResponse({ type }));
}

/** A query that takes a body or files, and so is a POST that records nothing. */
export function Computes(path: string, requires: Requirement, summary: string, type: Type): MethodDecorator {
  return applyDecorators(
    Post(path),
    HttpCode(200),
    Requires(requires),
    ApiOperation({ summary }),
    ApiOkResponse({ type }),
  );
}
