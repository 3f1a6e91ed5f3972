<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>plugin</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <thalweg.version>1.0.0</thalweg.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-api</artifactId>
      <version>${thalweg.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-testkit</artifactId>
      <version>${thalweg.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- For the local minimizers that the contract tries the method with. -->
    <dependency>
      <groupId>dev.thalweg</groupId>
      <artifactId>thalweg-standard</artifactId>
      <version>${thalweg.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
