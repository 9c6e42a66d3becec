import type { z } from 'zod';

// The parts of OpenAPI 3.1 that Strongroom's document uses.

export type JsonSchema = z.core.JSONSchema.BaseSchema;
export type Contents = Record<string, { schema: JsonSchema }>;

export interface Header {
  description?: string;
  required: boolean;
  schema: JsonSchema;
}

export interface Parameter extends Header {
  name: string;
  in: 'path' | 'query' | 'header';
}

export interface OperationResponse {
  description: string;
  headers?: Record<string, Header>;
  content?: Contents;
}

export interface Operation {
  operationId: string;
  tags: [string];
  summary: string;
  description?: string;
  'x-access'?: 'public' | 'user' | 'editor' | 'admin';
  security: Record<string, never[]>[];
  parameters: Parameter[];
  requestBody?: { required: boolean; content: Contents };
  responses: Record<string, OperationResponse>;
}

export type OpenApiDocument = {
  openapi: string;
  info: { title: string; version: string; description: string; license: object };
  servers: { url: string }[];
  tags: { name: string }[];
  /** By path, then by method in lower case. */
  paths: Record<string, Record<string, Operation>>;
  webhooks: Record<string, { post: Operation }>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes: object };
};
